import { expect, test } from "vitest";
import { polysat } from "./support.js";

const SQUARE = "(declare-const x (_ BitVec 16)) (assert (= (bvmul x x) #x0031)) (assert (bvugt x #x0007)) (check-sat)";
const statisticsOf = (flags, input = SQUARE) => JSON.parse(polysat([...flags, "--stats"], input).stderr);

test("--without takes plugins out, and --set reaches the schedule", () => {
  const others = ["local-search", "integer", "polysat"].flatMap((name) => ["--without", name]);
  expect(statisticsOf(others)).toHaveProperty(["answers.bitblast"]);
  const favoured = ["schedule.bitblast.share=0", "schedule.narrowing.nonlinear-share=1e3"];
  expect(statisticsOf([...others, ...favoured.flatMap((setting) => ["--set", setting])])).toHaveProperty([
    "narrowing.attempts",
  ]);
});

test("--set reaches the SAT solver of DIMACS input, with and without a proof", () => {
  for (const flags of [[], ["--proof", "/dev/null"]]) {
    expect(polysat(flags, "p cnf 2 1\n1 2 0\n").stdout).toContain("v -1 2 0");
    expect(polysat([...flags, "--set", "sat.initial-phase=true"], "p cnf 2 1\n1 2 0\n").stdout).toContain("v 1 2 0");
  }
});

test("the first-order prover has plugins and options of its own", () => {
  const problem = "cnf(a, axiom, p). cnf(b, axiom, ~p).";
  expect(polysat(["--without", "ordered", "--set", "prover.first-turn=10"], problem).stdout).toContain("Unsatisfiable");
  expect(polysat(["--set", "sat.core-glue=3"], problem).stderr).toContain('no option named "sat.core-glue"');
  expect(polysat(["options", "--lang", "tptp"]).stdout).toMatch(/^prover\.first-turn +250000 +1 or more +the work/m);
});

test("polysat options lists name, value, range and meaning", () => {
  const { stdout } = polysat(["options", "decay", "--set", "sat.activity-decay=0.9"]);
  expect(stdout.split("\n").map((line) => line.split(/ {2,}/))).toEqual([
    ["NAME", "VALUE", "RANGE", "MEANING"],
    ["sat.activity-decay", "0.9 (default 0.95)", "0.01 to 1", expect.stringContaining("activities fade")],
    [""],
  ]);
});

test.each([
  ["--set sat.core-glu=3", 'no option named "sat.core-glu"; did you mean "sat.core-glue"?'],
  ["--set sat.activity-decay=2", "cannot be 2: it is a number from 0.01 to 1"],
  ["--set sat.core-glue", "It must be a name, =, and a number, true or false."],
  ["--preset bitblast --set integer.simplex-share=0", 'no option named "integer.simplex-share"'],
  ["--without euclide", 'no plugin named "euclide"; did you mean "euclid"?'],
  ["--without cdcl", "has no SAT backend"],
])("%s is refused", (flags, message) => {
  expect(polysat(flags.split(" "), SQUARE)).toEqual({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});
