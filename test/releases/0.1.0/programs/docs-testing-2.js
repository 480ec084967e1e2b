import { discoverLemmas, preset } from "polysat";
import { mul, mulOverflows, ult } from "polysat/theory-bv";

const lemmas = discoverLemmas(
  "cancel",
  (p, q, x) => ({
    given: [ult(mul(p, x), mul(q, x))],
    candidates: [mulOverflows(p, x), mulOverflows(q, x), ult(p, q)],
  }),
  { widths: [1, 2, 3, 4] },
);
console.log(lemmas.map(({ candidates }) => candidates)); // [ [ 0, 2 ] ]
console.log(preset().add(lemmas[0].rule).has("cancel-1")); // true
