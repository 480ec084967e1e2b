import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { BIN, ENV, isInstalled, polysat, scratchFolder } from "../../frontends/test/cli/support.js";

const folder = scratchFolder();
const at = (name) => join(folder.path, name);
const bench = (name, ...args) => polysat(["bench", at(name), "--out", at(`${name}-out`), ...args]);
const lines = (path) => readFileSync(at(path), "utf8").trim().split("\n");
const records = (name) => lines(`${name}-out/results.jsonl`).map((line) => JSON.parse(line));
const until = (condition) => vi.waitUntil(condition, { timeout: 40_000 });

/** Benchmarks for the solver `sh`, which runs them as scripts. */
function scripts(name, byFile) {
  for (const [file, script] of Object.entries(byFile)) folder.file(`${name}/${file}.cnf`, script);
}

/** A script that logs its start. While the file `hold` exists, the second one to start hangs, and leaves its pid. */
function hanging(name) {
  const [log, hold, pid] = ["log", "hold", "pid"].map((file) => at(`${name}.${file}`));
  folder.file(`${name}.hold`, "");
  const script = `echo >> ${log}
    if [ -e ${hold} ] && [ $(wc -l < ${log}) = 2 ]; then echo $$ > ${pid}.new; mv ${pid}.new ${pid}; sleep 50; fi
    echo s SATISFIABLE`;
  scripts(name, { a: script, b: script });
  return {
    starts: () => readFileSync(log, "utf8").length,
    async start(...args) {
      const child = spawn(process.execPath, [BIN, "bench", at(name), "--out", at(`${name}-out`), ...args], {
        env: ENV,
        stdio: "ignore",
      });
      const closed = once(child, "close");
      await until(() => existsSync(pid) && existsSync(at(`${name}-out/results.jsonl`)));
      rmSync(hold);
      return { child, closed, solver: Number(readFileSync(pid, "utf8")) };
    },
  };
}

function ps(field, pid) {
  return spawnSync("ps", ["-o", `${field}=`, "-p", `${pid}`], { encoding: "utf8" }).stdout.trim();
}

const isDead = (pid) => /^(Z|$)/.test(ps("stat", pid));
const SH = ["--solver", "sh", "--timeout", "45s"];

describe("a campaign", () => {
  it("runs presets, configurations and commands on all three languages", () => {
    folder.file(
      "real/a $(b) 'c'.smt2",
      "(declare-const x (_ BitVec 8))(assert (distinct (bvsub x x) #x00))(check-sat)",
    );
    folder.file("real/b.cnf", "p cnf 1 1\n1 0\n");
    folder.file("real/c.p", "% Status : Theorem\nfof(a, conjecture, p | ~p).\n");
    folder.file("real/expected.tsv", "a $(b) 'c'.smt2\tunsat\nb.cnf\tsat\n");
    const config = folder.file("mine.mjs", "export default (preset) => preset;");
    const liar = ["--solver", "test -f {} && echo unsat", "--name", "liar"];
    const flags = ["--preset", "bitblast", "--config", config, ...liar, "--timeout", "45s", "--jobs", "2"];
    const { status, stdout } = bench("real", ...flags);
    expect(stdout).toMatch(/^CONTRADICTION real\/b.cnf: sat by expected.tsv, bitblast, mine.mjs; unsat by liar\n/);
    expect(stdout).toMatch(/bitblast +3 +1 +2 +0 .*\nmine.mjs +3 +1 +2 +0 .*\nliar +2 +0 +2 +0 /);
    expect(status).toBe(2);
    expect(lines("real-out/results.csv")).toHaveLength(10);
    expect(readFileSync(at("real-out/report.html"), "utf8")).toContain('"name":"rewrite.');
  });

  it.runIf(process.platform === "linux")("runs, reports and resumes files whose names are not UTF-8", () => {
    const latin1 = (name) => Buffer.from(at(name), "latin1");
    mkdirSync(latin1("old/é"), { recursive: true });
    writeFileSync(latin1("old/é/café's.cnf"), "p cnf 1 1\n1 0\n");
    writeFileSync(latin1("old/é/cafè's.cnf"), "p cnf 1 1\n0\n");
    folder.file("old/expected.tsv", "é/café's.cnf\tsat\n\\xe9/caf\\xe8's.cnf\tunsat\n");
    const grep = ["--solver", "grep -qx 0 {} && echo unsat || echo sat", "--name", "grep"];
    const run = () => bench("old", "--preset", "bitblast", ...grep, "--timeout", "45s");
    expect(run()).toMatchObject({ status: 0, stdout: expect.stringMatching(/bitblast +2 +1 +1 .*\ngrep +2 +1 +1 /) });
    expect(lines("old-out/results.csv").map((line) => line.split(",", 5).join(" "))).toEqual(
      expect.arrayContaining([
        "old/\\xe9/caf\\xe8's.cnf grep unsat unsat unsat",
        "old/\\xe9/caf\\xe9's.cnf grep sat sat sat",
      ]),
    );
    expect(run()).toMatchObject({ status: 0, stderr: expect.stringContaining("Resuming: 4 of 4 runs") });
    expect(records("old")).toHaveLength(4);
  });

  it("kills all processes of a run at the timeout, and what a finished run leaves behind", async () => {
    const leave = (name) => `sleep 50 & echo $! > ${at(name)}`;
    scripts("late", { a: `trap '' TERM; ${leave("late.pid")}; wait`, b: `${leave("left.pid")}; echo sat` });
    expect(bench("late", "--solver", "sh", "--timeout", "2s", "--jobs", "2").status).toBe(0);
    expect(records("late").map(({ outcome }) => outcome)).toEqual(["solved", "timeout"]);
    await until(() => isDead(lines("late.pid")[0]) && isDead(lines("left.pid")[0]));
  });

  it("counts the memory of a solver's children", () => {
    scripts("big", { a: `"${process.execPath}" -e 'b = Buffer.alloc(1e8, 1); setTimeout(() => b, 5e4)'; echo sat` });
    bench("big", ...SH, "--memory-limit", "90");
    expect(records("big")).toMatchObject([{ outcome: "memout" }]);
  });

  it.each([
    ["SIGINT", 130],
    ["SIGKILL", null],
  ])("leaves no solver running after %s, and resumes", async (signal, exitCode) => {
    const campaign = hanging(signal);
    const { child, closed, solver } = await campaign.start(...SH);
    child.kill(signal);
    expect((await closed)[0]).toBe(exitCode);
    await until(() => isDead(solver));
    expect(records(signal)).toHaveLength(1);
    const { status, stderr } = bench(signal, ...SH);
    expect([status, campaign.starts()]).toEqual([0, 3]);
    expect(stderr).toContain("Resuming: 1 of 2 runs");
    expect(records(signal).map(({ outcome }) => outcome)).toEqual(["solved", "solved"]);
  });

  it("refuses other limits, judges anew when an expectation changes, and retries errors on request", () => {
    scripts("again", { a: "echo sat", b: `cat ${at("again.answer")}` });
    expect(bench("again", ...SH).stdout).toMatch(/sh had 1 error, as on again\/b.cnf: cat: /);
    expect(bench("again", "--solver", "sh")).toMatchObject({ status: 1, stderr: expect.stringMatching(/were 45 s/) });
    folder.file("again.answer", "sat");
    folder.file("again/expected.tsv", "a.cnf\tunsat");
    const { status, stdout } = bench("again", ...SH, "--retry-errors");
    expect(status).toBe(2);
    expect(stdout).toMatch(/^CONTRADICTION again\/a.cnf.*\nsh +1 +1 +0 /s);
  });

  it("records nothing for a command that is not there", () => {
    scripts("absent", { a: "" });
    const { status, stderr } = bench("absent", "--solver", at("no-such-solver"));
    expect([status, existsSync(at("absent-out/results.jsonl"))]).toEqual([1, false]);
    expect(stderr).toMatch(/cannot start .*no-such-solver/);
  });

  it("is split into shards that merge into the whole", () => {
    scripts("split", { a: "echo sat", b: "echo unsat", c: "echo sat" });
    for (const i of [1, 2]) polysat(["bench", at("split"), "--out", at(`shard-${i}`), "--shard", `${i}/2`, ...SH]);
    const merge = (...shards) => polysat(["bench", "--merge", ...shards.map(at), "--out", at("split-out")]);
    expect(merge("shard-1")).toMatchObject({ status: 3, stdout: expect.stringMatching(/No results yet for 1 of 3/) });
    expect(merge("shard-1", "shard-2")).toMatchObject({ status: 0, stdout: expect.stringMatching(/sh +3 +2 +1 /) });
    expect(records("split")).toHaveLength(3);
    const piped = polysat(
      ["bench", "--merge", "-", "--out", at("piped-out")],
      lines("split-out/results.jsonl").join("\n"),
    );
    expect([piped.status, records("piped")]).toEqual([0, records("split")]);
  });
});

const hasParallel = isInstalled("parallel");
if (!hasParallel) console.warn("The tests of --hosts are skipped: parallel is not on the PATH.");

describe.skipIf(!hasParallel)("with GNU Parallel on the local host", () => {
  const HOSTS = ["--hosts", folder.file("hosts", "# this machine\r\n:\r\n")];

  /** The worker is the parent of the shell that leads the solver's process group. */
  const workerOf = (solver) => Number(ps("ppid", ps("pgid", solver)));

  it("does a job again that is killed midway", async () => {
    const campaign = hanging("job");
    const { closed, solver } = await campaign.start(...SH, ...HOSTS);
    process.kill(workerOf(solver), "SIGKILL");
    expect((await closed)[0]).toBe(0);
    await until(() => isDead(solver));
    expect(records("job").map(({ outcome }) => outcome)).toEqual(["solved", "solved"]);
    expect(campaign.starts()).toBe(3);
  });

  it.each([
    ["SIGINT", 130],
    ["SIGKILL", null],
  ])("stops its jobs after %s, and keeps what came back", async (signal, exitCode) => {
    const { child, closed, solver } = await hanging(`stopped-${signal}`).start(...SH, ...HOSTS);
    child.kill(signal);
    expect((await closed)[0]).toBe(exitCode);
    await until(() => isDead(solver));
    expect(records(`stopped-${signal}`)).toHaveLength(1);
  });

  it("tells why an attempt failed, even if the next one succeeds", () => {
    scripts("flaky", { a: "echo sat" });
    const first = `mkdir ${at("flaky.seen")} 2>/dev/null && { echo out of order >&2; exit 1; }`;
    const remote = ["--remote-command", `${first}; "${process.execPath}" "${BIN}"`];
    expect(bench("flaky", ...SH, ...HOSTS, ...remote)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("out of order"),
    });
  });

  it("reports a job that is lost every time, and records nothing for it", () => {
    scripts("lost", { a: "echo sat" });
    const { status, stderr } = bench("lost", ...SH, ...HOSTS, "--remote-command", "echo no polysat here >&2; false");
    expect(status).toBe(3);
    expect(stderr).toMatch(/no polysat here.*Lost 1 run/s);
    expect(existsSync(at("lost-out/results.jsonl"))).toBe(false);
  });
});
