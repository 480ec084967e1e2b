// Installs the project in empty folders elsewhere, in each way that users do, and tries what was installed.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import { codeBlocks, guides } from "./code-blocks.mjs";
import { filesBelow, inPackages, mapImports, packages, root, run, write } from "./workspace.mjs";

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

/** The code with its imports of `polysat` turned to the library. */
function importing(library, code) {
  return library === "polysat" ? code : mapImports(code, inPackages);
}

/** Runs modules one after another in one process, and returns what they print. */
function runModules(files, cwd) {
  write(join(cwd, "all.js"), files.map((file) => `await import(${JSON.stringify(`./${file}`)});\n`).join(""));
  return run(process.execPath, ["all.js"], { cwd });
}

/** The examples and the guides, compiled by tsc against the installed types, and the examples again with no compiler. */
function tryTutorials(cwd, library) {
  const sources = join(root, "examples", "src");
  const files = filesBelow(sources).map((file) => relative(sources, file).replace(/\.ts$/, ""));
  for (const file of files) {
    const code = importing(library, readFileSync(join(sources, `${file}.ts`), "utf8"));
    write(join(cwd, "typed", `${file}.ts`), code);
    write(join(cwd, "plain", `${file}.js`), transformSync(code, { loader: "ts" }).code);
  }
  const blocks = guides.flatMap((page) => codeBlocks(page));
  for (const [i, { language, code }] of blocks.entries())
    write(join(cwd, "guides", `${i}.${language}`), importing(library, code));
  const compilerOptions = { strict: true, module: "nodenext", target: "es2023" };
  write(join(cwd, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["typed", "guides"] }));
  run(tool("tsc"), ["-p", "."], { cwd });

  const [typed, plain] = ["typed", "plain"].map((folder) =>
    runModules(
      files.map((file) => `${folder}/${file}.js`),
      cwd,
    ),
  );
  assert.match(typed, /^rounding down: proved$/m);
  assert.equal(plain, typed);
  runModules(
    blocks.map((_, i) => `guides/${i}.js`),
    cwd,
  );

  const theory = 'import { differenceLogic } from "./plain/plugins/difference-logic.js";';
  write(join(cwd, "integers.mjs"), `${theory}\nexport default (preset) => preset.add(differenceLogic);\n`);
  write(
    join(cwd, "integers.smt2"),
    "(declare-const x Int) (assert (< 3 x 5)) (check-sat) (assert (distinct x 4)) (check-sat)",
  );
  const polysat = join(cwd, "node_modules", ".bin", "polysat");
  assert.equal(run(polysat, ["--config", "integers.mjs", "integers.smt2"], { cwd }), "sat\nunsat\n");
  console.log("  with the examples and the guides");
}

/** Returns the folder. `library` is the name under which the API is imported. */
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

  const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const entries = Object.keys(exports).map((path) => `import {} from "polysat${path.slice(1)}";\n`);
  write(join(cwd, "entries.js"), importing(library, entries.join("")));
  run(process.execPath, ["entries.js"], { cwd });
  console.log(`${title}: works`);
  return cwd;
}

run(process.execPath, ["scripts/build.mjs"]);
tryTutorials(tryInstalled("the root tarball", [pack(root)], "polysat"), "polysat");
const tarballs = packages().map(({ folder }) => pack(folder));
tryTutorials(tryInstalled("the tarballs of the packages", tarballs, "@polysat/frontends"), "@polysat/frontends");
tryInstalled("a git URL", [`git+${pathToFileURL(root).href}`], "polysat");
