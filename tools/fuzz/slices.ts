import { and, type Configuration, eq, ite, not, or, type Term } from "@polysat/core";
import { arraySort, select } from "@polysat/theory-array";
import * as bv from "@polysat/theory-bv";
import type { TermGenerator } from "./terms.js";

/** The configuration with the slicing plugin, which is shown these formulas at any width. */
export function withSlicing(configuration: Configuration): Configuration {
  return configuration.add(bv.slicing).set({ "slicing.least-width": 1, "slicing.terms-per-move": 1000 });
}

/** Words that are copied in part, rotated and patched under choices, with arithmetic and bounds on their fields. */
export function slicedFormulas(generator: TermGenerator, count: number, width: number, withFunctions: boolean): Term[] {
  const { random, table } = generator;
  const words = Array.from({ length: count }, () => generator.declare(generator.bitVecSort(width)));
  const constant = (size: number): Term => bv.bitVec(table, size, generator.value(size));
  const at = (word: Term, low: number, size: number): Term => bv.extract(word, low + size - 1, low);
  const fieldWidth = 1 + random.below(width - 1);
  const usualLow = random.below(width - fieldWidth + 1);
  const anywhere = (word: Term, size: number): Term => at(word, random.below(width - size + 1), size);
  const field = (word: Term): Term =>
    random.chance(0.7) ? at(word, usualLow, fieldWidth) : anywhere(word, fieldWidth);

  const changed = (word: Term): Term => {
    const cut = 1 + random.below(width - 1);
    const [low, high] = [at(word, 0, cut), at(word, cut, width - cut)];
    const patch = (size: number): Term => (random.chance(0.3) ? constant(size) : anywhere(random.pick(words), size));
    const keepers = [word, bv.concat(high, patch(cut)), bv.concat(patch(width - cut), low)];
    const movers = [bv.concat(low, high), bv.signExtend(low, width - cut), bv.concat(high, bv.add(low, patch(cut)))];
    return random.pick(random.chance(0.7) ? keepers : movers);
  };
  const copy = (from: Term, to: Term): Term => {
    const start = random.below(usualLow + 1);
    const end = usualLow + fieldWidth + random.below(width - usualLow - fieldWidth + 1);
    const same = (low: number, high: number): Term => eq(at(from, low, high - low), at(to, low, high - low));
    const middle = start + random.below(end - start);
    const size = 1 + random.below(width);
    return random.pick([
      same(start, end),
      and(same(start, middle + 1), same(middle, end)),
      eq(to, changed(from)),
      eq(to, ite(generator.literal(0), changed(from), changed(from))),
      eq(anywhere(from, size), anywhere(random.pick([from, to]), size)),
    ]);
  };
  const choices = words.slice(1).map((to, i) => or(copy(words[i], to), copy(words[i], to)));

  const sort = generator.bitVecSort(fieldWidth);
  const other = anywhere(random.pick(words), fieldWidth);
  const operations = [bv.mul, bv.add, bv.udiv, bv.urem, bv.bitXor, bv.lshr, (a: Term) => a];
  if (withFunctions) {
    generator.declareFunction([sort], sort);
    const memory = generator.declare(arraySort(sort, sort));
    operations.push(
      (a) => table.apply(generator.functions[0], [a]),
      (a) => select(memory, a),
    );
  }
  const claim = (): Term => {
    const operation = random.pick(operations);
    const [first, last] = [words[0], words[count - 1]].map((word) => operation(field(word), other));
    const word = random.pick([words[0], words[count - 1], field(random.pick(words))]);
    const relation = random.pick([eq, eq, bv.ule, bv.sle]);
    if (random.chance(0.5)) return random.chance(0.8) ? not(relation(first, last)) : relation(first, last);
    const atom = random.chance(0.5) ? relation(word, constant(bv.widthOf(word))) : relation(constant(fieldWidth), last);
    return random.chance(0.7) ? atom : not(atom);
  };
  return [...choices, ...Array.from({ length: 1 + random.below(3) }, claim)];
}
