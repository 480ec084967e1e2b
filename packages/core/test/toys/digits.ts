// A toy theory: the digits 0, 1 and 2 with their order, decided by trying all values.
import { Operator, plugin, TheoryContextToken, TheoryToken } from "@polysat/core";

export const DIGITS = [0n, 1n, 2n];
export const digitFamily = { name: "Digit", cardinality: () => 3n, valueAt: (position) => position, print: String };
export const lessOp = new Operator({
  name: "<",
  arity: 2,
  sort: ({ table }) => table.bool,
  evaluate: ([a, b]) => a < b,
});
export const less = (a, b) => a.table.apply(lessOp, [a, b]);

/** Values of the atoms' sides under which each atom has its value, if there are any. */
function solve(facts) {
  const sides = [...new Set(facts.flatMap(({ formula }) => formula.args))].filter(({ value }) => value === undefined);
  const values = new Map();
  const digitOf = (term) => term.value ?? values.get(term);
  const holds = ({ formula, value }) => formula.op.evaluate(formula.args.map(digitOf), formula) === value;
  // Each fact is checked as soon as both its sides have values.
  const due = Array.from({ length: sides.length + 1 }, () => []);
  for (const fact of facts) due[1 + Math.max(...fact.formula.args.map((arg) => sides.indexOf(arg)))].push(fact);
  const extend = (depth) =>
    due[depth].every(holds) &&
    (depth === sides.length || DIGITS.some((digit) => values.set(sides[depth], digit) && extend(depth + 1)));
  return extend(0) ? values : undefined;
}

/** The literals of a least subset of the facts that contradicts `given`. */
function coreOf(facts, given = []) {
  const without = (kept, fact) => kept.filter((other) => other !== fact);
  const core = facts.reduce(
    (kept, fact) => (solve([...given, ...without(kept, fact)]) ? kept : without(kept, fact)),
    facts,
  );
  return core.map(({ literal }) => literal);
}

/** The ways in which a theory may tell the engine what it knows. */
export const STYLES = ["conflicts", "lemmas", "eager reasons", "lazy reasons", "decisions"];

export function digits(style = "conflicts", name = "digits", family = digitFamily) {
  const create = (injector) => {
    const context = injector.get(TheoryContextToken);
    const facts = context.trail.stack();
    const atoms = [];
    const free = () => atoms.filter((atom) => context.truth(context.literal(atom)) === 0);
    let values = new Map();
    return {
      sorts: [family],
      claims: ({ op, args }) => op === lessOp && args[0].sort.family === family,
      register: (term) => void (term.sort.family !== family && atoms.push(term)),
      assigned: (formula, value, literal) => facts.push({ formula, value, literal }),
      decide: () => (style === "decisions" ? free().map((atom) => context.literal(atom))[0] : undefined),
      propagate() {
        const known = [...facts.items];
        for (const formula of style.endsWith("reasons") ? free() : []) {
          const value = [false, true].find((each) => solve([{ formula, value: each }, ...known]) === undefined);
          if (value === undefined) continue;
          const reason = () => coreOf(known, [{ formula, value }]);
          context.imply(context.literal(formula) ^ Number(value), style === "lazy reasons" ? reason : reason());
        }
      },
      finalCheck() {
        values = solve(facts.items);
        if (values !== undefined) return "consistent";
        const core = coreOf(facts.items);
        if (style === "lemmas") context.lemma(core.map((literal) => context.formula(literal ^ 1)));
        else context.conflict(core);
        return "progressed";
      },
      value: (term) => term.value ?? values.get(term) ?? 0n,
      snapshot: () => String(facts.items.length),
    };
  };
  return plugin(TheoryToken, { name, create });
}
