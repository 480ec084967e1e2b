// The check of compatibility must notice breaks. Each is planted backwards: the pinned material is made to promise
// something that today's code does not do.
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { install } from "../scripts/compatibility/installation.mjs";
import { parts, releases } from "../scripts/compatibility/parts.mjs";
import { read, root, write } from "../scripts/workspace.mjs";

/** Checks one part of a copy of 0.1.0 in which files are changed, or removed if their change is null. */
function faultsAfter(part, changes) {
  const release = mkdtempSync(join(tmpdir(), "polysat-release-"));
  onTestFinished(() => rmSync(release, { recursive: true, force: true }));
  cpSync(join(releases, "0.1.0"), release, { recursive: true });
  for (const [file, change] of Object.entries(changes)) {
    const path = join(release, file);
    if (change === null) rmSync(path, { recursive: true });
    else write(path, typeof change === "string" ? change : change(read(path)));
  }
  const installation = install(root, "bundle", { typesFromSources: true });
  // Other tests have loaded the sources already.
  return parts[part].check(release, { ...installation, load: (entry) => import(entry) });
}

const replacing = (edits) => (text) =>
  edits.reduce((result, [before, after]) => {
    expect(result).toContain(before);
    return result.replace(before, after);
  }, text);

test("types: each kind of break is reported at its export, and what may grow is not", () => {
  const breaks = {
    gone: ["function not(", "function gone(): void;\n\nfunction not("],
    Engine: ["    solve(query: Query): Outcome;\n", ""],
    Theory: ["    decide?(): Literal", "    optional?(): void;\n    decide?(): Literal"],
    PreprocessPass: ["    run(goal: Goal): void;", "    run(goal: Goal & { more: true }): void;"],
    Trail: ["    record(undo: () => void)", "    record(undo: (() => void) | string)"],
    Random: ["    below(bound: number)", "    below(bound: number, dropped?: number)"],
    Cell: ["constructor(trail: Trail, current: T)", "constructor(trail: Trail)"],
    printSymbol: ["printSymbol(name: string): string", 'printSymbol(name: string): "narrow"'],
    subterms: ["subterms(roots: Iterable<Term>)", "subterms(roots: Iterable<Term>, dropped?: boolean)"],
    FinalCheck: [' | "progressed" | "gave-up"', ' | "progressed"'],
  };
  const growth = [
    ["    readonly seed: number;\n", ""],
    ["    snapshot?(): string;\n", ""],
    ["    poll(): void;\n", ""],
  ];
  const faults = faultsAfter("types", {
    "api/core.txt": replacing([...Object.values(breaks), ...growth]),
    "api/frontends.txt": replacing([["protected formulas(", "protected renamed("]]),
  });
  const names = new Set(faults.map((fault) => fault.split(" of ")[0]));
  expect([...names].sort()).toEqual([...Object.keys(breaks), "Solver"].sort());
});

test("plugins: a name that is gone, and a plugin that has become indispensable", async () => {
  const faults = await faultsAfter("plugins", {
    "plugins.tsv": "head\ngone\ttheory\tinteger\ncdcl\tSAT backend\tbitblast",
  });
  expect(faults.map((fault) => fault.split(":")[0])).toEqual([
    ...["has", "remove", "replace", "addBefore", "reorder"].map((method) => `preset("integer").${method}("gone")`),
    'preset("bitblast").remove("cdcl")',
  ]);
});

test("stored files: another table, and a field or an operator that traces have lost", async () => {
  const faults = await faultsAfter("stored", {
    "stored/results.csv": replacing([["default,sat", "default,wrong"]]),
    "stored/trace.jsonl": replacing([
      ['"event":"turn"', '"event":"turn","gone":1'],
      ["(bvult low", "(bvgone low"],
    ]),
  });
  expect(faults.join("\n")).toMatch(/^results.csv lacks .*\ntraces lack the number turn.gone\nthe term \(bvgone.*$/);
});

test.skipIf(process.platform === "win32")("commands: a flag that is refused", () => {
  const faults = faultsAfter("commands", {
    "commands.txt": "$ polysat --gone query.smt2\nsat⟨any⟩\n$ z3 -in < query.smt2\nsat⟨any⟩",
  });
  expect(faults).toEqual([expect.stringContaining("polysat --gone query.smt2 printed")]);
});

test("programs: one that fails, and one that prints something else", () => {
  const faults = faultsAfter("programs", {
    programs: null,
    "programs/fails.js": 'import { gone } from "polysat";\ngone();',
    "programs/other.js": "console.log(12);",
    "programs/same.ts": 'console.log("after", 12, "units");',
    "programs.txt": "$ fails.js\n$ other.js\n1\n$ same.ts\nafter ⟨any⟩ units",
  });
  expect(faults.map((fault) => fault.split(" ")[0])).toEqual(["fails.js", "other.js"]);
});
