import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { ENV, isInstalled, scratchFolder } from "./support.js";

describe.skipIf(!isInstalled("yosys-smtbmc"))("yosys-smtbmc", () => {
  const folder = scratchFolder();
  for (const name of ["z3", "yices-smt2", "cvc5", "bitwuzla"]) folder.link(`bin/${name}`);
  const env = { ...ENV, PATH: join(folder.path, "bin") + delimiter + process.env.PATH };
  const run = (program, args) => spawnSync(program, args, { cwd: folder.path, env, encoding: "utf8", timeout: 50_000 });

  function verify(design, parameters, flags) {
    const source = fileURLToPath(new URL(`designs/${design}.sv`, import.meta.url));
    const script = `read_verilog -formal "${source}"; ${parameters} prep -top ${design}; write_smt2 -wires model.smt2`;
    expect(run("yosys", ["-q", "-p", script]).status).toBe(0);
    return run("yosys-smtbmc", ["--noprogress", ...flags.split(" "), "model.smt2"]).stdout;
  }

  it.each(["z3", "bitwuzla"])("passes a bounded check of a memory as %s", (solver) => {
    expect(verify("memory", "", `-s ${solver} -t 6`)).toContain("Status: PASSED");
  });

  it("fails a bounded check, with a trace", () => {
    const log = verify("counter", "chparam -set MOST 5 counter;", "-s yices -t 10 --dump-vcd trace.vcd");
    expect(log).toMatch(/step 6\.\.\n.*BMC failed/);
    expect(readFileSync(join(folder.path, "trace.vcd"), "utf8")).toContain("b00000110");
  });

  it("proves an induction", () => {
    expect(verify("memory", "", "-s cvc5 -i -t 3")).toContain("Temporal induction successful");
  });
});
