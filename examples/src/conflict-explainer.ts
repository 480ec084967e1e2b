// A custom conflict explanation. When a variable has no viable value, the word-level engine asks for a lemma about the
// other variables. The built-in one says how forbidden intervals link up. This one uses that ≤ is transitive.
import { preset, Solver } from "polysat";
import { checkConflictExplainer } from "polysat/testing";
import { Constraint, conflictExplainer, type Polynomial } from "polysat/theory-bv";

interface Comparison {
  readonly below: Polynomial;
  readonly above: Polynomial;
  readonly strict: boolean;
}

/** The engine may have written p ≤ q as −q − 1 ≤ −p − 1, so both readings count. */
function readings(constraint: Constraint | undefined): Comparison[] {
  if (constraint?.kind !== "inequality") return [];
  const { lhs, rhs, positive } = constraint;
  const [below, above] = positive ? [lhs, rhs] : [rhs, lhs];
  const flipped = (p: Polynomial): Polynomial => p.scaled(-1n).offset(-1n);
  return [
    { below, above, strict: !positive },
    { below: flipped(above), above: flipped(below), strict: !positive },
  ];
}

const transitivity = conflictExplainer("transitivity", ({ variable, premises, valuation }) => {
  const comparisons = premises.flatMap((premise) => readings(premise.constraint).map((c) => ({ ...c, premise })));
  for (const first of comparisons) {
    for (const second of comparisons) {
      // From p ≤ t and t ≤ q follows p ≤ q. It has to be free of the variable.
      const [p, q] = [first.below, second.above];
      if (p.width !== q.width || !first.above.minus(second.below).is(0n)) continue;
      if (p.coefficientOf(variable) !== 0n || q.coefficientOf(variable) !== 0n) continue;
      const strict = first.strict || second.strict;
      const conclusion = strict ? new Constraint("inequality", q, p, false) : new Constraint("inequality", p, q, true);
      // It explains the conflict only if the present values violate it.
      if (!conclusion.holds(valuation)) return { premises: [first.premise, second.premise], conclusions: [conclusion] };
    }
  }
  // This leaves the conflict to the built-in explanation.
  return undefined;
});

// A false lemma would make the solver answer `unsat` wrongly, so check before use.
checkConflictExplainer(transitivity, { runs: 60 });

for (const isCustom of [false, true]) {
  const configuration = isCustom ? preset("polysat").replace("interval-explainer", transitivity) : preset("polysat");
  const solver = new Solver({ configuration });
  // Three regions of memory follow each other, with the start of a page between each two.
  const [a, b, c, first, second] = ["a", "b", "c", "first", "second"].map((name) => solver.bitVec(name, 64));
  solver.assert(a.ule(first.mul(4096)), first.mul(4096).ule(b));
  solver.assert(b.ule(second.mul(4096)), second.mul(4096).ule(c));
  const { status } = solver.prove(a.ule(c), { work: 3_000_000 });
  const lemmas = Object.entries(solver.statistics).filter(([name]) => /^rule\.(.*-conflict|transitivity)$/.test(name));
  const work = Math.round(solver.core.budget.spent);
  console.log(
    `${isCustom ? "custom" : "built-in"}: ${status} after ${work} units of work; ${lemmas.map((entry) => entry.join(" = ")).join(", ")}`,
  );
}
