import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Budget, ConfigurationError, Events, LimitReached, Statistics } from "@polysat/core";
import { afterAll, describe, expect, it, vi } from "vitest";
import { externalBackend } from "../src/external/index.js";
import { load, pigeonhole, randomThreeSat, satisfies } from "./support.js";

function backend(command, clauses) {
  const services = { budget: new Budget(), statistics: new Statistics(), events: new Events() };
  return { ...services, solver: load(clauses, externalBackend(command).create({ get: () => services })) };
}

for (const program of ["cadical", "minisat"]) {
  describe.skipIf(spawnSync(program, ["--help"]).error)(`the installed ${program}`, () => {
    it("finds models and refutations", () => {
      const clauses = randomThreeSat(1, 60, 3);
      const { solver } = backend(program, clauses);
      expect(solver.solve([])).toBe("sat");
      expect(satisfies(solver, clauses)).toBe(true);
      expect(backend(program, pigeonhole(4)).solver.solve([])).toBe("unsat");
    });

    it("takes assumptions, later clauses, unused variables and the empty clause", () => {
      const { solver } = backend(program, [[0, 2]]);
      const unused = solver.newVariable();
      expect(solver.solve([1, 3])).toBe("unsat");
      expect(solver.failedAssumptions()).toEqual([1, 3]);
      expect(solver.solve([1])).toBe("sat");
      expect([solver.value(2), Math.abs(solver.value(unused))]).toEqual([1, 1]);
      solver.addClause([]);
      expect(solver.solve([])).toBe("unsat");
    });
  });
}

describe.skipIf(process.platform === "win32")("a faulty program", () => {
  const folder = mkdtempSync(join(tmpdir(), "faulty solver "));
  afterAll(() => rmSync(folder, { recursive: true }));
  let scripts = 0;
  function script(body) {
    const path = join(folder, `solver${scripts++}`);
    writeFileSync(path, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
    return [path];
  }

  /** Pauses a program that hangs in a child of its own. `isAlive` is about that child. */
  function hanging() {
    const command = script('sleep 600 & echo $! > "$0.tmp"; mv "$0.tmp" "$0.pid"; wait');
    const parts = backend(command, [[0]]);
    while (!readdirSync(folder).includes(`solver${scripts - 1}.pid`)) {
      parts.budget.startTurn(1);
      expect(parts.solver.solve([])).toBe("paused");
    }
    const pid = readFileSync(`${command[0]}.pid`, "utf8").trim();
    const state = () => execFileSync("sh", ["-c", `ps -o stat= -p ${pid} || true`], { encoding: "utf8" });
    return { ...parts, isAlive: () => /^\s*[^Z\s]/.test(state()) };
  }

  it("is reported when missing", () => {
    expect(() => externalBackend("no-such-solver --quiet")).toThrow('"no-such-solver" is not on the PATH');
    expect(() => externalBackend([folder])).toThrow(ConfigurationError);
    expect(() => externalBackend("")).toThrow(ConfigurationError);
  });

  it.each([
    ["echo 'out of memory' >&2; exit 3", "failed with exit code 3: out of memory"],
    ["echo 's UNSATISFIABLE'; kill -s KILL $$", "was ended by SIGKILL"],
    ["echo hello", "gave no answer"],
    ["echo 's UNSATISFIABLE'; exit 10", "said UNSATISFIABLE with exit code 10"],
    ["echo 's UNSATISFIABLE'; echo 's SATISFIABLE'", "gave conflicting answers"],
    ["echo 's SATISFIABLE'; echo 'v -1 0'", "does not satisfy the formula"],
    ["echo 's SATISFIABLE'; echo 'v 1 7 0'", '"7", which is no literal'],
  ])("is not believed after: %s", (body, message) => {
    expect(() => backend(script(body), [[0]]).solver.solve([])).toThrow(message);
  });

  it("may give up", () => {
    expect(backend(script("echo 's UNKNOWN'"), [[0]]).solver.solve([])).toBe("unknown");
  });

  it("runs on during a pause, and ends with the check", async () => {
    const { events, statistics, isAlive } = hanging();
    expect([isAlive(), statistics.counter("sat.external-runs").value]).toEqual([true, 1]);
    events.emit("answer", { status: "unknown", engine: undefined });
    await vi.waitUntil(() => !isAlive(), 10_000);
    expect(events.active).toBe(false);
  });

  it.each([{ timeout: 20 }, { work: 1e6 }, { stop: () => "aborted" }])("is killed at the limit %o", async (limits) => {
    const { solver, budget, isAlive } = hanging();
    budget.startTurn(Number.POSITIVE_INFINITY);
    budget.limit(limits);
    expect(() => solver.solve([])).toThrow(LimitReached);
    await vi.waitUntil(() => !isAlive(), 10_000);
  });

  it("has no file to leave behind, even while it runs", () => {
    const scratch = mkdtempSync(join(folder, "scratch"));
    vi.stubEnv("TMPDIR", scratch);
    const { solver } = hanging();
    vi.unstubAllEnvs();
    expect(readdirSync(scratch)).toEqual([]);
    solver.addClause([1]);
  });
});
