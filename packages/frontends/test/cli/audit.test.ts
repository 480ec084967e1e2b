import { expect, test } from "vitest";
import { polysat, scratchFolder } from "./support.js";

const folder = scratchFolder();
const script = (claim) =>
  `(declare-const x (_ BitVec 256)) (declare-const y (_ BitVec 256)) (assert (not ${claim})) (check-sat)`;

test("the tally covers every solver of a script, and stays out of the answers", () => {
  const query = script("(= (bvxor x x) (bvand y (bvnot y)))");
  const once = polysat(["--check-lemmas"], query);
  const twice = polysat(["--audit"], `${query} (reset) ${query}`);
  expect([once.stdout, twice.stdout, twice.status]).toEqual(["unsat\n", "unsat\nunsat\n", 0]);
  const proved = ({ stderr }) => Number(/audit: (\d+) proved, 0 only tested, 0 refuted\n$/.exec(stderr)[1]);
  expect(proved(twice)).toBe(2 * proved(once));
});

test("a refuted step leaves an error and the tally, and no answer", () => {
  const config = folder.file(
    "unsound.mjs",
    `import { rewrite } from "polysat/core";
    import { udivOp } from "polysat/theory-bv";
    export default (configuration) => configuration.add(rewrite("drop-divisor", [udivOp], (_, x) => x));`,
  );
  const { status, stdout, stderr } = polysat(["--audit", "--config", config], script("(= (bvudiv x y) x)"));
  expect(stdout).toMatch(/^\(error .*drop-divisor.* for x = \d+, y = \d+"\)\n$/);
  expect(stderr).toMatch(/audit: 0 proved, 0 only tested, 1 refuted\n$/);
  expect(status).toBe(1);
});
