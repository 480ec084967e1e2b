import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

test("widths are in the types", () => {
  const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
  const compiler = path("../../../../node_modules/typescript/bin/tsc");
  const { stdout, status } = spawnSync(process.execPath, [compiler, "-p", path("tsconfig.json")], { encoding: "utf8" });
  expect(stdout).toBe("");
  expect(status).toBe(0);
});
