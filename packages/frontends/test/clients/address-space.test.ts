import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { describe, expect, it } from "vitest";
import { BIN, ENV } from "../cli/support.js";

const limited = (...args) => ["-c", 'ulimit -v 1048576; exec "$0" "$@"', process.execPath, ...args];
const nodeStarts = process.platform === "linux" && spawnSync("sh", limited("-e", "0"), { env: ENV }).status === 0;

describe.skipIf(!nodeStarts)("under hevm's limit on the address space", () => {
  const env = { ...ENV, MALLOC_ARENA_MAX: undefined };

  it("answers, and keeps its exit code", () => {
    const { stdout, stderr, status } = spawnSync("sh", limited(BIN, "-in"), {
      env,
      input: "(check-sat) (pop 1)",
      encoding: "utf8",
    });
    expect([stdout, stderr, status]).toEqual([expect.stringMatching(/^sat\n\(error .*\n$/), "", 1]);
  });

  it("stops solving when the client ends it", async () => {
    const solver = spawn("sh", limited(BIN, "-in"), { env });
    solver.stdin.write(`(declare-const a (_ BitVec 64)) (declare-const b (_ BitVec 64)) (echo "started")
      (assert (= (bvmul ((_ zero_extend 64) a) ((_ zero_extend 64) b)) (_ bv${2n ** 127n - 1n} 128))) (check-sat)`);
    await once(solver.stdout, "data");
    solver.kill();
    // The output closes only when the process that was started again has gone too.
    expect(await once(solver, "close")).toEqual([1, null]);
  });
});
