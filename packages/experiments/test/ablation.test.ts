import { join } from "node:path";
import { expect, test } from "vitest";
import { polysat, scratchFolder } from "../../frontends/test/cli/support.js";
import { summarise } from "../src/reporting/summary.js";
import { formatTable } from "../src/reporting/table.js";
import { campaignOf, LIMITS, record } from "./support.js";

function run(benchmark, part, answers, work, engine = "bitblast") {
  const name = part === "" ? "whole" : `whole without ${part}`;
  const contestant = { name, identity: name, ablation: part === "" ? undefined : { of: "whole", part } };
  return record(benchmark, name, answers, { contestant, statistics: { "check.work": work, [`answers.${engine}`]: 1 } });
}

test("parts are ranked by the benchmarks lost without them, and then by work", () => {
  const campaign = campaignOf(
    ...[run("a", "", "sat", 90_000), run("b", "", "unsat", 90_000, "integer"), run("c", "", "unknown", 1e6)],
    ...[run("a", "idle", "sat", 90_000), run("b", "idle", "unsat", 90_000), run("c", "idle", "unknown", 1e6)],
    ...[run("a", "harmful", "sat", 90_000), run("b", "harmful", "unsat", 90_000), run("c", "harmful", "sat", 5)],
    ...[run("a", "quick", "sat", 390_000), run("b", "quick", "unsat", 90_000), run("c", "quick", "unknown", 1e6)],
    ...[run("a", "vital", "sat", 90_000), run("b", "vital", "timeout", 0), run("c", "vital", "unknown", 1e6)],
  );
  const lines = formatTable(summarise(campaign, LIMITS)).split("\n");
  expect(lines.slice(lines.findIndex((line) => line.includes("answered")))).toEqual([
    "whole was answered by bitblast 1, integer 1",
    "",
    "without  lost  gained  changed  work",
    "vital       1       0        0  1.00",
    "quick       0       0        1  2.00",
    "idle        0       0        0  1.00",
    "harmful     0       1        0  1.00",
    expect.stringContaining("ended by time or memory"),
  ]);
});

const folder = scratchFolder();
const bench = (out, ...flags) =>
  polysat(["bench", join(folder.path, "queries"), "--out", join(folder.path, out), ...flags]);
folder.file(
  "queries/cancel.smt2",
  `(declare-const x (_ BitVec 256)) (declare-const y (_ BitVec 256))
   (assert (bvult x y)) (assert (bvugt (bvudiv x (_ bv7 256)) (bvudiv y (_ bv7 256)))) (check-sat)`,
);

test("one command runs a configuration without each matching part", () => {
  const flags = "--preset default --without polysat --ablate inte*ger,cdcl --ablate-together tier:refine-p*";
  const { status, stdout, stderr } = bench("all", ...flags.split(" "), "--work-limit", "2e6", "--jobs", "2");
  expect([status, stderr]).toEqual([0, expect.stringContaining("cdcl cannot be left out")]);
  expect(stdout).toMatch(/default was answered by integer 1\n\n.*\ninteger +1 +0 +0 .*\ntier:refine-p\* +0 +0 /);
  // The ranking is in the stored results.
  expect(polysat(["bench", "--merge", join(folder.path, "all"), "--out", join(folder.path, "merged")]).stdout).toMatch(
    /\ninteger +1 /,
  );
});

test.each([
  ["--ablate nothing*", 'nothing to ablate matches "nothing*"'],
  ["--ablate sat.core-glue=-1", "cannot be -1"],
  ["--preset default --preset polysat --ablate euclid", "exactly one --preset or --config"],
  ["--solver z3 --without euclid", "must follow a --preset or --config"],
])("%s is refused", (flags, message) => {
  expect(bench("refused", ...flags.split(" "))).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});
