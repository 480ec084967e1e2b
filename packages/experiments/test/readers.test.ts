import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../../frontends/test/cli/support.js";
import { parseBenchFlags } from "../src/options.js";
import { describeBenchmark, findBenchmarks } from "../src/planning/benchmarks.js";
import { describeContestants } from "../src/planning/contestants.js";
import { ExpectedTables, readExpected } from "../src/planning/expected.js";
import { readHosts } from "../src/planning/hosts.js";
import { declaredStatuses } from "../src/planning/status.js";
import { Journal } from "../src/results/journal.js";
import { Transcript } from "../src/running/transcript.js";
import { record } from "./support.js";

const POLYSAT = { command: ["polysat"], version: "1.0.0", presets: ["default", "polysat", "integer"] };
const folder = scratchFolder();

describe("flags", () => {
  const parse = (line) => parseBenchFlags(["dir", "--out", "out", ...line.split(" ")], POLYSAT.presets);

  it("keep the contestants in order, with their names", () => {
    expect(parse("--solver z3 --name Z3 --preset integer --config a.mjs --preset polysat").entries).toEqual([
      { kind: "solver", value: "z3", name: "Z3" },
      { kind: "preset", value: "integer" },
      { kind: "config", value: "a.mjs" },
      { kind: "preset", value: "polysat" },
    ]);
  });

  it("take a timeout in any unit, and in milliseconds without one", () => {
    const timeouts = ["5000", "5ms", "1.5s", "20m", "1h"].map((time) => parse(`--timeout ${time}`).timeout);
    expect(timeouts).toEqual([5000, 5, 1500, 1_200_000, 3_600_000]);
  });

  it.each([
    ["--timeout 5", /Write 5s or 5ms/],
    ["--timeout 0s", /between 1 ms/],
    ["--out -", /must name a folder/],
    ["--out --merge", /must name a folder/],
    ["--jobs 0", /1 or more/],
    ["--shard 0/4", /from 1 to N/],
    ["--shard 5/4", /from 1 to N/],
    ["--preset fast", /The presets are/],
    ["--name first", /may follow/],
    ["--merge --solver z3", /cannot be used with/],
    ["--remote-command polysat", /needs --hosts/],
  ])("refuse %s", (line, message) => {
    expect(() => parse(line)).toThrow(message);
  });

  it("refuse two contestants of one name", () => {
    expect(() => describeContestants(parse("--preset integer --solver integer").entries, POLYSAT)).toThrow(/--name/);
  });
});

describe("what a benchmark declares", () => {
  const statuses = (text, language = "smt2") => declaredStatuses(Buffer.from(text), language).join(" ");

  it("is one :status for each check", () => {
    const script = "(set-info :status sat)(check-sat)( check-sat )(set-info;\n:status unsat)(check-sat-assuming (a))";
    expect(statuses(script)).toBe("sat unknown unsat");
  });

  it("is not in comments, strings, quoted symbols or after the exit", () => {
    const script = `; (set-info :status sat)\r(set-info :source |(check-sat) " ;|) (echo "a "" (check-sat) |")
      (assert (check-sat x)) (check-sat) (exit) (check-sat)`;
    expect(statuses(script)).toBe("unknown");
  });

  it("is the Status of a TPTP header", () => {
    expect(statuses("% File : X\n% Status   : CounterSatisfiable\n", "tptp")).toBe("sat");
    expect(statuses("% Status : Theorem\n", "tptp")).toBe("unsat");
  });
});

describe("benchmarks", () => {
  it("are found through links and gzip, and get their answers from a table further up", () => {
    folder.file("suite/expected.tsv", "deep/a.smt2\tsat ?\n");
    folder.file("suite/deep/a.smt2.gz", gzipSync("(check-sat)(set-info :status unsat)(check-sat)"));
    for (const other of ["axioms.ax", "notes.txt", "._a.smt2"]) folder.file(`suite/deep/${other}`, "");
    folder.link("suite/deep/loop", ".");
    const deep = join(folder.path, "suite/deep");
    expect(findBenchmarks([deep, deep]).map((file) => describeBenchmark(file, new ExpectedTables()))).toMatchObject([
      {
        name: "deep/a.smt2.gz",
        checks: 2,
        expected: [
          { source: ":status", answers: ["unknown", "unsat"] },
          { source: "expected.tsv", answers: ["sat", "unknown"] },
        ],
      },
    ]);
  });

  it("must have as many checks as their row has answers", () => {
    folder.file("short/expected.tsv", "\na.smt2\tsat\n");
    const [file] = findBenchmarks([folder.file("short/a.smt2", "(check-sat)(check-sat)")]);
    expect(() => describeBenchmark(file, new ExpectedTables())).toThrow(/line 2 has 1 answer, but .* has 2 checks/);
  });

  it.each([
    ["cut short", gzipSync("(check-sat)").subarray(0, 15), /cut short/],
    ["endless", Buffer.concat(Array(3000).fill(gzipSync(Buffer.alloc(2 ** 20, " ")))), /more than the limit of \d+ MB/],
  ])("are refused if their gzip data is %s", (name, content, message) => {
    const [file] = findBenchmarks([folder.file(`packed/${name}.smt2.gz`, content)]);
    expect(() => describeBenchmark(file, new ExpectedTables())).toThrow(message);
  });

  it("must not share a name", () => {
    const files = ["one", "two"].map((top) => folder.file(`${top}/same/a.cnf`, ""));
    expect(() => findBenchmarks(files)).toThrow(/would both be same\/a.cnf/);
  });
});

describe("expected.tsv", () => {
  const file = folder.file("table/é, b.smt2", "");
  const read = (content) => readExpected(folder.file("table/expected.tsv", content));

  it.each([
    ["plain", "é, b.smt2\tsat unsat ?"],
    [
      "with a heading and comments",
      "file\tanswers\r\n# sat\r\n\r\n./é, b.smt2 \tSAT\tTheorem\tunknown # why\r\n\t\r\n",
    ],
    ["from a spreadsheet", '\ufeff"é, b.smt2";"sat unsat ?";\r'],
    ["in a code page of Windows", Buffer.from("é,\u00a0b.smt2\tsat unsat ?\n", "latin1")],
    ["in UTF-16", Buffer.from("\ufeffé, b.smt2\tsat unsat ?\n", "utf16le")],
  ])("is read %s", (_, content) => {
    expect([...read(content)]).toMatchObject([[file, [{ answers: ["sat", "unsat", "unknown"] }]]]);
  });

  it("names the line of a fault", () => {
    expect(() => read("\né, b.smt2\tusnat")).toThrow(/line 2: "usnat" is not an answer/);
    expect(() => read("sat\té, b.smt2")).toThrow(/line 1/);
    expect(() => read("é, b.smt2\t\x1b[2J")).toThrow('"\\x1b[2J" is not an answer');
    expect(() => read("b\tsat")).toThrow(/line 1: expected the path/);
  });
});

describe("a list of hosts", () => {
  it("loses what editors add", () => {
    const path = folder.file("hosts", "\ufeff# lab\r\n 2/: # here\r\n\r\n:\r\n");
    expect(readHosts(path)).toEqual(["2/:", ":"]);
  });

  it("must name one", () => {
    expect(() => readHosts(folder.file("hosts", "# none\n"))).toThrow(/names no host/);
  });
});

describe("a solver's output", () => {
  function read(language, checks, output, ending = { cause: "exit", exitCode: 0 }) {
    const transcript = new Transcript(language, checks);
    for (const line of output.split("\n")) transcript.onOutput(line);
    const { outcome, answers } = transcript.conclude(ending);
    return [outcome, ...answers].join(" ");
  }

  it.each([
    ["smt2", 2, "success\nsat\r\n((sat true))\nunsat", "solved sat unsat"],
    ["smt2", 2, "sat\nunknown", "unknown sat unknown"],
    ["smt2", 2, "sat", "error sat"],
    ["smt2", 1, "sat\nunsat", "error"],
    ["smt2", 0, "", "unknown"],
    ["smt2", 1, '(error "unknown constant x")\nsat', "error"],
    ["smt2", 2, 'unsat\n(error "model is not available")\nsat', "solved unsat sat"],
    ["dimacs", 1, "c sat\ns UNSATISFIABLE", "solved unsat"],
    ["dimacs", 1, "SATISFIABLE", "solved sat"],
    ["tptp", 1, "% SZS status GaveUp for a\n# SZS status Theorem\n# SZS status Theorem", "solved unsat"],
    ["tptp", 1, "% SZS status CounterSatisfiable for a", "solved sat"],
    ["tptp", 1, "% SZS status Theorem\n% SZS status Satisfiable", "error"],
    ["tptp", 1, "% SZS status SyntaxError for a", "error"],
  ])("in %s with %i checks: %j", (language, checks, output, result) => {
    expect(read(language, checks, output)).toBe(result);
  });

  it("may be only the exit code for DIMACS", () => {
    expect(read("dimacs", 1, "", { cause: "exit", exitCode: 20 })).toBe("solved unsat");
  });

  it("keeps the answers given before a timeout", () => {
    expect(read("smt2", 2, "sat", { cause: "timeout" })).toBe("timeout sat");
  });
});

describe("the journal", () => {
  const names = (campaign) => [...campaign.benchmarks.keys()];

  it.each(["{", '{"version":1,"benchmark":{"na', '{"ver\0\0\0'])("survives the torn line %j", (torn) => {
    const out = join(folder.path, `torn-${torn.length}`);
    const journal = new Journal(out);
    journal.append(record("a", "x", "sat"));
    appendFileSync(join(out, "results.jsonl"), torn);
    const before = readFileSync(join(out, "results.jsonl"), "utf8");
    journal.append(record("b", "x", "sat"));
    expect(names(journal.read())).toEqual(["a", "b"]);
    expect(readFileSync(join(out, "results.jsonl"), "utf8").startsWith(before)).toBe(true);
  });

  it.each([
    ["a,b", /line 1 is not a result.*not JSON/],
    [Buffer.from('{"version":1,"host":"é"}', "latin1"), /line 1 is not UTF-8/],
    ['{"version":2}', /format version 2/],
    [JSON.stringify(record("a", "x", "sat", { seconds: "1" })), /"seconds"/],
    [JSON.stringify(record("a", "x", "sat", { expected: "sat SAT" })), '"benchmark.expected[0].answers[1]"'],
  ])("refuses %s", (line, message) => {
    folder.file("foreign/results.jsonl", line);
    expect(() => new Journal(join(folder.path, "foreign")).read()).toThrow(message);
  });

  it("merges each run once, and nothing if a source does not fit", () => {
    const source = (name, ...records) => folder.file(name, records.map((each) => JSON.stringify(each)).join("\n"));
    const first = source("first.jsonl", record("a", "x", "sat"));
    const journal = new Journal(join(folder.path, "merged"));
    journal.merge([first, first]);
    journal.merge([first]);
    for (const [change, message] of [
      [{ limits: { milliseconds: 1000, megabytes: 4096 } }, /limits were 10 s and 4096 MB, and are now 1 s/],
      [{ contestant: { name: "x", identity: "y" } }, /contestant x was "x"/],
      [{ benchmark: { name: "a", sha256: "1", checks: 1, expected: [] } }, /content of a has changed/],
    ]) {
      const other = source("other.jsonl", record("b", "x", "sat"), record("a", "x", "sat", change));
      expect(() => journal.merge([other])).toThrow(message);
    }
    expect(readFileSync(join(folder.path, "merged/results.jsonl"), "utf8").trim().split("\n")).toHaveLength(1);
  });
});
