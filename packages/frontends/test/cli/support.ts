import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../../../../", import.meta.url));
/** `npm test` builds it first. */
export const BIN = join(ROOT, "dist", "polysat.cjs");
/** Node reads extra certificates at every start, which can take longer than the run. */
export const ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export function isInstalled(program) {
  return spawnSync("sh", ["-c", `command -v ${program}`]).status === 0;
}

/** A folder that lasts for one test file. */
export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), "polysat-"));
  afterAll(() => rmSync(path, { recursive: true, force: true }));
  const prepare = (name) => {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    return join(path, name);
  };
  return {
    path,
    file(name, content) {
      writeFileSync(prepare(name), content);
      return join(path, name);
    },
    link(name, target = BIN) {
      symlinkSync(target, prepare(name));
      return join(path, name);
    },
  };
}

export function polysat(args, input = "", bin = BIN) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args], {
    input,
    encoding: "utf8",
    env: ENV,
    timeout: 50_000,
  });
  return { status, stdout, stderr };
}
