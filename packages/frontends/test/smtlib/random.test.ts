import fc from "fast-check";
import { expect, it } from "vitest";
import { interpreter } from "./support.js";

const SAMPLE = `(set-option :produce-unsat-cores true) (set-info :source |a (b|) (declare-sort U 0)
(define-sort W (I) (Array I (_ BitVec 4))) (declare-fun f (U Bool) (_ BitVec 4))
(declare-const u U) (declare-const a (W Bool))
(define-fun g ((v (_ BitVec 4)) (|p q| Bool)) Bool (let ((w (bvadd v (_ bv3 4)))) (= (select a |p q|) w #xa)))
(push 1) (assert (! (g (f (as u U) true) false) :named n)) ; comment
(assert (distinct a ((as const (W Bool)) ((_ rotate_left 1) #b0101)))) (check-sat) (get-value (u a)) (get-model)
(check-sat-assuming ((not n))) (get-unsat-core) (echo "x""y") (pop 1) (reset-assertions) (check-sat)`;
const TOKENS = SAMPLE.match(/[()|";]|\s+|[^\s()|";]+/g);
const INSERTS = [
  ...new Set(TOKENS),
  "0",
  "99999999999999999999",
  "\0",
  "é",
  "\udce9",
  "#",
  ":",
  "\\",
  "__proto__",
  "1.5",
  "()",
];

it("answers mangled text with replies and located errors, however it is cut into chunks", () => {
  const edit = fc.tuple(fc.nat(TOKENS.length), fc.nat(3), fc.array(fc.constantFrom(...INSERTS), { maxLength: 2 }));
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), fc.nat(SAMPLE.length), (edits, cut) => {
    const text = edits.reduce((tokens, [at, count, added]) => tokens.toSpliced(at, count, ...added), TOKENS).join("");
    const whole = interpreter().feed(text).close().run();
    for (const { error, text: line } of whole.filter(({ kind }) => kind === "error")) {
      expect(error.cause).toBeUndefined();
      expect(line).toMatch(/^\(error "line [1-9]\d* column [1-9]\d*: ([^"\n]|"")+"\)$/);
      expect(error.line).toBeLessThanOrEqual(text.split("\n").length);
    }
    const running = interpreter();
    const pieces = [...running.feed(text.slice(0, cut)).run(), ...running.feed(text.slice(cut)).close().run()];
    expect(pieces.map((reply) => reply.text)).toEqual(whole.map((reply) => reply.text));
  });
  fc.assert(property, { seed: 5, numRuns: 80 });
});

/** A formula over two variables of two bits, with the set of its 16 assignments as a mask. */
const RELATIONS = {
  "=": (a, b) => a === b,
  bvult: (a, b) => a < b,
  distinct: (a, b) => a !== b,
  below: (a, b) => a <= b,
};
const OPERANDS = {
  x: (row) => row & 3,
  y: (row) => row >> 2,
  "#b01": () => 1,
  "(bvadd x y)": (row) => (row + (row >> 2)) & 3,
};
const operand = fc.constantFrom(...Object.keys(OPERANDS));
const formula = fc.tuple(fc.constantFrom(...Object.keys(RELATIONS)), operand, operand).map(([relation, a, b]) => {
  let mask = 0;
  for (let row = 0; row < 16; row++) mask |= Number(RELATIONS[relation](OPERANDS[a](row), OPERANDS[b](row))) << row;
  return { text: `(${relation} ${a} ${b})`, mask };
});
const meet = (formulas) => formulas.reduce((mask, next) => mask & next.mask, 0xffff);
const command = fc.record({
  kind: fc.constantFrom("assert", "named", "named", "refused", "push", "push", "pop", "pop", "check", "check", "clear"),
  levels: fc.nat(2),
  formulas: fc.array(formula, { minLength: 2, maxLength: 2 }),
});

function checkAgainst(send, inScope, assumed) {
  const [verdict] = send(`(check-sat-assuming (${assumed.map(({ text }) => text).join(" ")}))`);
  const solutions = meet([...inScope, ...assumed]);
  expect(verdict).toBe(solutions === 0 ? "unsat" : inScope.some(({ refused }) => refused) ? "unknown" : "sat");
  if (verdict === "sat") {
    const row = Number.parseInt(send("(get-value ((concat y x)))")[0].at(-3), 16);
    expect((solutions >> row) & 1).toBe(1);
  } else if (verdict === "unsat") {
    const [core, failed] = send("(get-unsat-core) (get-unsat-assumptions)");
    const kept = inScope.filter(({ name }) => name === undefined || core.split(/[() ]/).includes(name));
    expect(meet([...kept, ...assumed.filter(({ text }) => failed.includes(text))])).toBe(0);
  }
}

it("follows random sequences of commands, with true models and cores", () => {
  const property = fc.property(fc.array(command, { minLength: 25, maxLength: 40 }), (commands) => {
    const running = interpreter({ settings: { ":produce-unsat-cores": true } });
    const send = (text) =>
      running
        .feed(text)
        .run()
        .map((reply) => reply.text);
    send(`(declare-const x (_ BitVec 2)) (declare-const y (_ BitVec 2))
      (define-fun below ((y (_ BitVec 2)) (x (_ BitVec 2))) Bool (bvule y x))`);
    let stack = [[]];
    for (const { kind, levels, formulas } of commands) {
      const [{ text, mask }] = formulas;
      // Names come free again when they are popped.
      const name = kind === "named" ? `n${stack.flat().length}` : undefined;
      if (kind === "check") checkAgainst(send, stack.flat(), formulas.slice(0, levels));
      else if (kind === "refused") {
        expect(send(`(assert (and ${text} 1))`)).toHaveLength(1);
        stack.at(-1).push({ mask: 0xffff, refused: true });
      } else if (kind === "push") {
        expect(send(`(push ${levels})`)).toEqual([]);
        stack.push(...Array.from({ length: levels }, () => []));
      } else if (kind === "pop") {
        expect(send(`(pop ${levels})`)).toHaveLength(levels < stack.length ? 0 : 1);
        if (levels < stack.length) stack.length -= levels;
      } else if (kind === "clear") {
        expect(send("(reset-assertions)")).toEqual([]);
        stack = [[]];
      } else {
        expect(send(name === undefined ? `(assert ${text})` : `(assert (! ${text} :named ${name}))`)).toEqual([]);
        stack.at(-1).push({ mask, name });
      }
    }
  });
  fc.assert(property, { seed: 6, numRuns: 40 });
});
