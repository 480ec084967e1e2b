import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BIN, ENV, scratchFolder } from "./support.js";

const folder = scratchFolder();
const CNF = "p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n";
folder.file("a.cnf", CNF);
folder.file("a.smt2", "(declare-const p Bool) (check-sat) (assert (and p (not p))) (check-sat)");

/** Runs a line of the shell in the folder. */
function shell(line) {
  const script = `polysat() { "${process.execPath}" "${BIN}" "$@"; }; ${line}`;
  return spawnSync("sh", ["-c", script], { cwd: folder.path, env: ENV, encoding: "latin1" });
}

test.each(["--proof -", "--proof /dev/stdout"])("%s writes the proof before the answer", (flag) => {
  expect(shell(`polysat ${flag} a.cnf > out`).status).toBe(20);
  expect(readFileSync(join(folder.path, "out"), "utf8")).toMatch(/^((d )?(-?\d+ )+0\n)+0\ns UNSATISFIABLE\n$/);
  expect(readdirSync(folder.path)).not.toContain("-");
});

test("--trace - writes lines of JSON between the answers", () => {
  const lines = shell("polysat --trace - a.smt2").stdout.trim().split("\n");
  const kinds = lines.map((line) => (line.startsWith("{") ? (JSON.parse(line).event ?? "header") : line));
  expect(kinds.join(" ")).toBe("header check answer sat check answer unsat");
});

test.each([
  ["polysat --proof --stats a.cnf", "cannot write the proof to --stats: that looks like a flag"],
  ["polysat --proof a.cnf < a.cnf", "cannot write the proof to a.cnf: it is an input file"],
])("%s is refused, and touches no file", (line, message) => {
  const before = readdirSync(folder.path);
  expect(shell(line)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  expect([readdirSync(folder.path), readFileSync(join(folder.path, "a.cnf"), "utf8")]).toEqual([before, CNF]);
});

test.runIf(process.platform === "linux")("names in Latin-1 lead to their files: inputs, includes and outputs", () => {
  const latin1 = (name) => Buffer.from(join(folder.path, name), "latin1");
  writeFileSync(latin1("é.p"), Buffer.from("include('è.ax').", "latin1"));
  writeFileSync(latin1("è.ax"), "cnf(a, axiom, $false).");
  const { stdout } = shell(`polysat --trace "$(printf '\\352')" "$(printf '\\351').p"`);
  expect(stdout).toBe("% SZS status Unsatisfiable for é.p\n");
  expect(readFileSync(latin1("ê"), "utf8")).toContain("polysat-trace");
});
