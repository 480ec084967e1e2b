import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

test("10,000 short-lived solvers leave the heap flat", () => {
  const program = `
    import { Solver } from "${new URL("../../../../dist/index.js", import.meta.url)}";
    function heapAfter(count) {
      for (let i = 0; i < count; i++) {
        const solver = new Solver();
        const [x, y] = [solver.bitVec("x", 3), solver.bitVec("y", 3)];
        solver.assert(x.ult(y), x.xor(y).ult(y));
        if (i % 10 === 0 && solver.check().status !== "sat") throw new Error("not sat");
      }
      gc();
      return process.memoryUsage().heapUsed;
    }
    const before = heapAfter(1000);
    console.log(heapAfter(10_000) - before);`;
  const { stdout, stderr } = spawnSync(process.execPath, ["--expose-gc", "--input-type=module", "-e", program], {
    encoding: "utf8",
  });
  expect(stderr).toBe("");
  expect(Number(stdout)).toBeLessThan(3e6);
});
