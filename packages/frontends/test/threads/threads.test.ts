import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const dist = (file) => path(`../../../../dist/${file}`);

function polysat(input, config = "", fault = "", more = []) {
  const flags = config === "" ? more : ["--config", path(config), ...more];
  const { stdout, stderr } = spawnSync(process.execPath, [dist("polysat.cjs"), "--stats", "--threads", "2", ...flags], {
    input,
    env: { ...process.env, FAULT: fault },
    encoding: "utf8",
    timeout: 50_000,
  });
  const warnings = stderr.trim().split("\n");
  return { lines: stdout.trim().split("\n"), statistics: JSON.parse(warnings.pop()), warnings };
}

const QUERY = `(set-option :produce-unsat-assumptions true) (declare-sort U 0) (declare-fun f (U) (_ BitVec 8))
  (declare-const u U) (declare-const v U) (declare-const m (Array U (_ BitVec 8))) (declare-const n (Array U (_ BitVec 8)))
  (declare-const p Bool) (declare-const q Bool)
  (assert (bvult (f u) (select m v))) (assert (= m (store n u (f v)))) (assert (=> p (= u v)))
  (assert (=> q (bvult (select n v) #x09)))
  (check-sat-assuming (q)) (check-sat-assuming (q p)) (get-unsat-assumptions)`;

test("workers return models and cores under a custom configuration", () => {
  const { lines, statistics } = polysat(QUERY, "stalling.mjs");
  expect(lines).toEqual(["sat", "unsat", "(p)"]);
  expect(statistics["answers.threads"]).toBe(2);
});

test("a worker's model keeps the size of a declared sort", () => {
  const query = `(declare-sort U 0) (declare-const i U) (declare-const j U) (define-sort S () (Array U Bool))
    (assert (= ((as const S) true) (store (store ((as const S) false) i true) j true)))
    (assert (distinct i (as @U_4 U))) (check-sat) (get-value (j))`;
  const { lines, statistics } = polysat(query, "stalling.mjs");
  expect([lines, statistics["answers.threads"]]).toEqual([["sat", "((j (as @U_4 U)))"], 1]);
});

test.each([
  ["exit", "it exited with code 3"],
  ["throw", "out of luck"],
  ["reject", "out of time"],
])("a worker that fails by %s is reported, and loses nothing", (fault, cause) => {
  const { lines, statistics, warnings } = polysat(QUERY, "failing.mjs", fault);
  expect(lines).toEqual(["sat", "unsat", "(p)"]);
  expect(warnings).toEqual([expect.stringMatching(new RegExp(`^polysat: a worker thread failed: .*${cause}`))]);
  expect([statistics["threads.failed"], statistics["answers.threads"]]).toEqual([1, undefined]);
});

test("workers follow --without and --set", () => {
  const flags = "--without spoiler --set demand.met=true --set threads.delay=0 --timeout 20000".split(" ");
  const { lines, warnings } = polysat(QUERY, "demanding.mjs", "", flags);
  expect([lines, warnings]).toEqual([["sat", "unsat", "(p)"], []]);
});

test("an easy check starts no worker", () => {
  const { lines, statistics } = polysat(QUERY);
  expect(lines[0]).toBe("sat");
  expect(statistics["threads.started"]).toBeUndefined();
});

test("the API races too, and leaves no thread behind", () => {
  const program = `
    const { Solver } = await import(${JSON.stringify(dist("index.js"))});
    const { threadedConfiguration } = await import(${JSON.stringify(dist("threads.js"))});
    const configuration = await threadedConfiguration({ threads: 2, config: ${JSON.stringify(path("stalling.mjs"))} });
    const solver = new Solver({ configuration });
    const x = solver.bitVec("x", 16);
    solver.assert(x.mul(x).eq(49), x.ult(100));
    console.log(String((await solver.checkAsync()).model.get(x)), solver.statistics["answers.threads"]);`;
  const { stdout, status } = spawnSync(process.execPath, ["--input-type=module", "-e", program], {
    encoding: "utf8",
    timeout: 50_000,
  });
  expect([stdout, status]).toEqual(["7 1\n", 0]);
});
