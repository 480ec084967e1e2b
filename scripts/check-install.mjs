// Installs the project in empty folders elsewhere, in each way that users do, and tries what was installed.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { transformSync } from "esbuild";
import { codeBlocks, guides } from "./code-blocks.mjs";
import { filesBelow, inPackages, mapImports, packages, read, root, run, write } from "./workspace.mjs";

const scratch = mkdtempSync(join(tmpdir(), "polysat-install-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const ALIAS = "polysat@npm:@polysat/frontends";
const tool = (name) => join(root, "node_modules", ".bin", name);

function npmPack(cwd, ...flags) {
  const name = run("npm", ["pack", ...flags, "--silent", "--pack-destination", scratch], { cwd });
  return join(scratch, name.trim().split("\n").at(-1));
}

/** Packs a folder, and checks the tarball against its manifest. */
function pack(folder, flags = ["--ignore-scripts"]) {
  const tarball = npmPack(folder, ...flags);
  run(tool("publint"), ["run", tarball, "--strict"]);
  run(tool("attw"), [tarball, "--profile", "esm-only", "--no-definitely-typed"]);
  return tarball;
}

function npmInstall(cwd, ...sources) {
  run("npm", ["install", "--no-audit", "--no-fund", `--@polysat:registry=${registry}`, ...sources], { cwd });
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
  write(join(cwd, "package.json"), '{ "private": true, "type": "module" }\n');
  npmInstall(cwd, ...sources);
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

/** The example's theory as someone else's package. `importOf` spells its imports, and `needs` goes into its manifest. */
function packPlugin(name, importOf, needs) {
  const folder = join(scratch, name);
  const source = read(join(root, "examples", "src", "plugins", "difference-logic.ts"));
  write(join(folder, "index.js"), transformSync(mapImports(source, importOf), { loader: "ts" }).code);
  write(join(folder, "index.d.ts"), `export const differenceLogic: import("${importOf("polysat/core")}").Plugin[];\n`);
  const manifest = { name, version: "1.0.0", type: "module", exports: "./index.js", ...needs };
  write(join(folder, "package.json"), JSON.stringify(manifest));
  return npmPack(folder);
}

/** Uses an installed plugin from TypeScript and with --config. Returns what each printed. */
function tryPlugin(cwd, library, name) {
  const imports = `import { preset, Solver } from "${library}";\nimport { differenceLogic } from "${name}";`;
  write(
    join(cwd, "use.ts"),
    `${imports}
    const solver = new Solver({ configuration: preset().add(differenceLogic) });
    solver.readSmtLib("(declare-const x Int) (assert (< 3 x 4))");
    console.log(solver.check().status);`,
  );
  write(join(cwd, "use.mjs"), `${imports}\nexport default preset().add(differenceLogic);\n`);
  write(join(cwd, "use.smt2"), "(declare-const x Int) (assert (< 3 x 4)) (check-sat)");
  const outputOf = (command, ...args) => spawnSync(command, args, { cwd, encoding: "utf8" }).output.join("");
  return {
    compiler: outputOf(
      tool("tsc"),
      "--ignoreConfig",
      "--strict",
      "--module",
      "nodenext",
      "--target",
      "es2023",
      "use.ts",
    ),
    program: outputOf(process.execPath, "use.js"),
    command: outputOf(join(cwd, "node_modules", ".bin", "polysat"), "--config", "use.mjs", "use.smt2"),
  };
}

/** Follows "Publishing a plugin" in docs/guide-composition.md, as a user of the bundle and as a user of the packages. */
function tryThirdParty(withBundle, withPackages) {
  const range = `^${packages()[0].manifest.version}`;
  const advised = packPlugin("advised", (specifier) => specifier, { peerDependencies: { polysat: range } });
  const scoped = packPlugin("scoped", inPackages, { dependencies: { "@polysat/core": range } });
  const works = { compiler: "", program: "unsat\n", command: "unsat\n" };

  npmInstall(withBundle, advised, scoped);
  assert.deepEqual(tryPlugin(withBundle, "polysat", "advised"), works);
  const { program, command } = tryPlugin(withBundle, "polysat", "scoped");
  for (const refusal of [program, command]) assert.ok(refusal.includes(`npm install ${ALIAS}`), refusal);
  npmInstall(withBundle, ALIAS);
  for (const name of ["advised", "scoped"]) assert.deepEqual(tryPlugin(withBundle, "polysat", name), works);
  run(process.execPath, ["entries.js"], { cwd: withBundle });

  npmInstall(withPackages, ALIAS, advised, scoped);
  for (const name of ["advised", "scoped"])
    assert.deepEqual(tryPlugin(withPackages, "@polysat/frontends", name), works);
  console.log("a plugin in a package of its own: works for users of both");
}

// A package that was not built must build itself when it is packed.
rmSync(join(packages()[0].folder, "dist"), { recursive: true, force: true });
pack(packages()[0].folder, []);
run(process.execPath, ["scripts/build.mjs"]);

const workerData = packages().map(({ folder, manifest }) => ({ manifest, tarball: pack(folder) }));
const server = new Worker(new URL("local-registry.mjs", import.meta.url), { workerData });
const [registry] = await once(server, "message");
server.unref();

const withBundle = tryInstalled("the root tarball", [pack(root)], "polysat");
tryTutorials(withBundle, "polysat");
const withPackages = tryInstalled(
  "the packages",
  packages().map(({ manifest }) => manifest.name),
  "@polysat/frontends",
);
tryTutorials(withPackages, "@polysat/frontends");
tryThirdParty(withBundle, withPackages);
tryInstalled("a git URL", [`git+${pathToFileURL(root).href}`], "polysat");
