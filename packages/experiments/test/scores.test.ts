import { describe, expect, it } from "vitest";
import { formatCsv } from "../src/reporting/csv.js";
import { summarise } from "../src/reporting/summary.js";
import { formatTable } from "../src/reporting/table.js";
import { campaignOf, LIMITS, record } from "./support.js";

const summaryOf = (...records) => summarise(campaignOf(...records), LIMITS);
const verdicts = ({ rows }) => rows.map(({ cells }) => cells.map((cell) => cell?.verdict).join(" "));

describe("scores", () => {
  it("count solved, unique, PAR-2 and the virtual best on what every contestant has run", () => {
    const summary = summaryOf(
      record("a", "x", "sat", { seconds: 1, statistics: { "rule.r": 2, "process.megabytes": 9 } }),
      record("a", "y", "sat", { seconds: 3 }),
      record("b", "x", "timeout"),
      record("b", "y", "unsat", { seconds: 2 }),
      record("c", "x", "sat unsat", { seconds: 4, checks: 2, statistics: { "rule.r": 3 } }),
      record("c", "y", "sat unknown", { checks: 2 }),
      record("d", "x", "error", { detail: "broken" }),
      record("d", "y", "memout"),
      record("e", "x", "sat", { campaignSize: 7 }),
    );
    expect(formatTable(summary).split("\n")).toEqual([
      "4 benchmarks, with 10 s and 4096 MB for each run",
      "contestant    solved  sat  unsat  mixed  unique  PAR-2 (s)  timeout  memout  unknown  error",
      "x                  2    1      0      1       1     11.250        1       0        0      1",
      "y                  2    1      1      0       1     11.250        0       1        1      0",
      "virtual best       3    1      1      1              6.750",
      "No results yet for 2 of 7 benchmarks.",
      "Left out of the scores until every contestant has run: 1 benchmark.",
      "x had 1 error, as on d: broken",
    ]);
    expect(summary.counters).toEqual([{ name: "rule.r", uses: [5, 0], benchmarks: [2, 0] }]);
  });

  it("take the first run that is not an error", () => {
    const runs = [record("a", "x", "error"), record("a", "x", "timeout"), record("a", "x", "sat")];
    expect(verdicts(summaryOf(...runs))).toEqual(["timeout"]);
  });
});

describe("contradictions", () => {
  it("blame whoever differs from the expectation, and come first", () => {
    const known = { expected: "sat unsat", checks: 2 };
    const summary = summaryOf(record("a", "x", "sat unsat", known), record("a", "y", "sat sat", known));
    expect(verdicts(summary)).toEqual(["mixed wrong"]);
    expect(formatTable(summary)).toMatch(/^CONTRADICTION a, check 2: sat by y; unsat by :status, x\n/);
    expect(summary.scores.map(({ figures }) => figures.solved)).toEqual([1, 0]);
  });

  it("count for nobody if there is no expectation", () => {
    const summary = summaryOf(record("a", "x", "sat"), record("a", "y", "unsat"), record("a", "z", "unknown"));
    expect(verdicts(summary)).toEqual(["disputed disputed unknown"]);
    expect(summary.virtualBest.figures.solved).toBe(0);
  });

  it("include an answer before a timeout, and a repeated run", () => {
    const late = record("a", "x", "sat", { outcome: "timeout", expected: "unsat unsat", checks: 2 });
    expect(verdicts(summaryOf(late, record("b", "x", "sat"), record("b", "x", "unsat")))).toEqual([
      "wrong",
      "disputed",
    ]);
  });
});

describe("names stay text", () => {
  it.each([
    ["=1+1", "'=1+1"],
    ["@SUM(A1,B1)", `"'@SUM(A1,B1)"`],
    [" -x", "' -x"],
    ["4.10", "'4.10"],
    ['a"\nb', '"a""\nb"'],
    ["__proto__", "__proto__"],
  ])("in the CSV file: %j", (name, written) => {
    const campaign = campaignOf(record(name, name, "sat", { expected: "sat" }));
    const text = formatCsv(campaign, summarise(campaign, LIMITS));
    expect(text.slice(text.indexOf("\n") + 1)).toBe(`${written},${written},sat,sat,sat,1,,,here,\n`);
  });

  it("on the terminal", () => {
    expect(formatTable(summaryOf(record("a\x1b[2J", "x", "sat", { expected: "unsat" })))).toContain("a\\x1b[2J");
  });
});
