// What follows from p·x < q·x on bit-vectors? List the literals that a conclusion may use, and let the solver find out.
import { discoverLemmas } from "polysat";
import { eq, not, type Term } from "polysat/core";
import { checkLemmaRule } from "polysat/testing";
import { equals, mul, mulOverflows, neg, ult } from "polysat/theory-bv";

// Ω(a, b) says that the unsigned product overflows.
const literals: Record<string, (p: Term, q: Term, x: Term) => Term> = {
  "Ω(p, x)": (p, _, x) => mulOverflows(p, x),
  "Ω(-q, x)": (_, q, x) => mulOverflows(neg(q), x),
  "Ω(q, -x)": (_, q, x) => mulOverflows(q, neg(x)),
  "Ω(-p, -x)": (p, _, x) => mulOverflows(neg(p), neg(x)),
  "p < q": (p, q) => ult(p, q),
  "q < p": (p, q) => ult(q, p),
  "p ≠ q": (p, q) => not(eq(p, q)),
  "p = 0": (p) => equals(p, 0n),
};

const lemmas = discoverLemmas(
  "cancel",
  (p, q, x) => ({
    given: [ult(mul(p, x), mul(q, x))],
    candidates: Object.values(literals).map((literal) => literal(p, q, x)),
  }),
  { widths: [1, 2, 3, 4], longest: 3 },
);

const names = Object.keys(literals);
for (const { candidates, rule, conjecture } of lemmas) {
  // `rule` can be added to a configuration as it is. `conjecture` claims all widths, and samples can only test that.
  checkLemmaRule(conjecture, { widths: [8, 256], runs: 100 });
  console.log(`${rule.name}: p·x < q·x  ⟹  ${candidates.map((position) => names[position]).join(" ∨ ")}`);
}
console.log("These are proved for 1 to 4 bits. Wider widths are unproved.");
