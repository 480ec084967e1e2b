// Installs the project in empty folders elsewhere, in each way that users do, and tries what was installed.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { packages, root, run } from "./workspace.mjs";

const scratch = mkdtempSync(join(tmpdir(), "polysat-install-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const tool = (name) => join(root, "node_modules", ".bin", name);

function pack(folder) {
  const name = run("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", scratch], { cwd: folder });
  const tarball = join(scratch, name.trim().split("\n").at(-1));
  run(tool("publint"), ["run", tarball, "--strict"]);
  run(tool("attw"), [tarball, "--profile", "esm-only", "--no-definitely-typed"]);
  return tarball;
}

/** `library` is the name under which the API is imported. */
function tryInstalled(title, sources, library) {
  const cwd = join(scratch, title.replaceAll(" ", "-"));
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), '{ "private": true, "type": "module" }\n');
  run("npm", ["install", "--no-audit", "--no-fund", ...sources], { cwd });
  const polysat = (...args) => run(join(cwd, "node_modules", ".bin", "polysat"), args, { cwd });

  cpSync(join(root, "examples", "queries", "vault.smt2"), join(cwd, "vault.smt2"));
  assert.deepEqual(polysat("vault.smt2").match(/^(un)?sat$/gm), ["unsat", "sat"]);

  writeFileSync(join(cwd, "config.mjs"), `import { preset } from "${library}";\nexport default preset("integer");\n`);
  assert.deepEqual(polysat("--config", "config.mjs", "vault.smt2").match(/^(un)?sat$/gm), ["unsat", "sat"]);

  const program = `import { Solver } from "${library}";
    const solver = new Solver();
    const x = solver.bitVec("x", 16);
    solver.assert(x.mul(3).eq(1));
    const answer = solver.check();
    if (answer.status === "sat") console.log(String(answer.model.get(x.extract(7, 0).add(solver.constant(1, 8)))));`;
  writeFileSync(join(cwd, "plain.js"), program);
  writeFileSync(join(cwd, "typed.ts"), program);
  run(tool("tsc"), ["--strict", "--module", "nodenext", "--target", "es2023", "typed.ts"], { cwd });
  for (const file of ["plain.js", "typed.js"]) assert.equal(run(process.execPath, [file], { cwd }), "172\n");
  console.log(`${title}: works`);
}

run(process.execPath, ["scripts/build.mjs"]);
tryInstalled("the root tarball", [pack(root)], "polysat");
tryInstalled(
  "the tarballs of the packages",
  packages().map(({ folder }) => pack(folder)),
  "@polysat/frontends",
);
tryInstalled("a git URL", [`git+${pathToFileURL(root).href}`], "polysat");
