// Bundles the packages into the root package's dist/, which then needs no dependency at run time:
//   polysat.cjs, startup*   the command, as one script with V8's code cache
//   index.js, core.js, ...  the library, and the command again, as modules that share their chunks
// With the argument "frontends" it only adds the start-up script to that package's dist/.
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { packages, root, run } from "./workspace.mjs";

const frontends = join(root, "packages", "frontends");
const common = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  target: "node20",
  tsconfig: "tsconfig.json",
  // Modules can be shaken and need no wrapper.
  mainFields: ["module", "main"],
  legalComments: "none",
  metafile: true,
  logLevel: "error",
};

/** Each export of a package is an entry: `@polysat/sat/external` is `sat/external`, and frontends is the root. */
function libraryEntries() {
  const entries = { testing: join(frontends, "src", "testing", "index.ts") };
  for (const { name, folder, manifest } of packages()) {
    for (const subpath of Object.keys(manifest.exports)) {
      const own = { ".": "index", "./cli": "cli/index" }[subpath] ?? subpath.slice(2);
      entries[folder === frontends ? own : name + subpath.slice(1)] = join(folder, "src", subpath, "index.ts");
    }
  }
  return Object.fromEntries(Object.entries(entries).filter(([, file]) => existsSync(file)));
}

/** Turns commander's `require` of Node's modules into imports. A shim in every chunk would shut out browsers. */
const importBuiltins = {
  name: "import-builtins",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^[a-z]/ }, ({ kind, path }) =>
      kind === "require-call" && isBuiltin(path) ? { path, namespace: "builtin" } : null,
    );
    onLoad({ filter: /^/, namespace: "builtin" }, ({ path }) => ({
      contents: `import builtin from "${path}"; module.exports = builtin;`,
    }));
  },
};

/** Commander loads child_process, which takes longer than a small query, for a feature that is not in use. */
const deferChildProcess = {
  name: "defer-child-process",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
      importer.includes("commander") ? { path, namespace: "deferred" } : null,
    );
    onLoad({ filter: /^/, namespace: "deferred" }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, key) => require("${path}")[key] });`,
    }));
  },
};

function bundleLibrary(dist) {
  rmSync(join(dist, "chunks"), { recursive: true, force: true });
  return build({
    ...common,
    entryPoints: libraryEntries(),
    outdir: dist,
    format: "esm",
    splitting: true,
    chunkNames: "chunks/[name]-[hash]",
    plugins: [importBuiltins],
  });
}

/**
 * Keeps what `import()` loads out of the start-up script, but for the flags. The bundler would otherwise wrap every module
 * that it shares with such a part in a lazy initialiser, which slows the start and hides constants from V8. The prover has
 * a script of its own, and cli/everyday.ts sends the runs that need any other part to the modules.
 */
const leaveOutRareParts = {
  name: "leave-out-rare-parts",
  setup({ onResolve }) {
    onResolve({ filter: /^/ }, ({ kind, path }) => {
      if (kind !== "dynamic-import" || path === "./flags.js") return null;
      return { path: path === "../tptp/index.js" ? "../dist/startup-tptp.cjs" : path, external: true };
    });
  },
};

/** The script evaluates to a function from `require` to the command's exports, and exports that function too. */
async function bundleStartup(dist) {
  for (const file of readdirSync(dist).filter((name) => name.startsWith("startup"))) rmSync(join(dist, file));
  const script = { ...common, format: "cjs", minify: true, supported: { "dynamic-import": false } };
  const strict = '"use strict";';
  await build({
    ...script,
    entryPoints: [join(frontends, "src", "tptp", "index.ts")],
    outfile: join(dist, "startup-tptp.cjs"),
    banner: { js: strict },
  });
  const outfile = join(dist, "startup.cjs");
  const result = await build({
    ...script,
    entryPoints: [join(frontends, "src", "cli", "everyday.ts")],
    outfile,
    write: false,
    plugins: [deferChildProcess, leaveOutRareParts],
    banner: { js: `(typeof module=="object"?module:{}).exports=function(require){${strict}var module={};` },
    footer: { js: "return module.exports}" },
  });
  // The bundler escapes what is not ASCII everywhere but in regular expressions.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(outfile, result.outputFiles[0].text.replace(/[\u0080-\uffff]/g, escaped));
  const cache = join(dist, `startup-${process.version}-${process.arch}.cache`);
  run(process.execPath, [join(root, "scripts", "code-cache.mjs"), outfile, cache]);
  return result;
}

function writeLicences(dist, { metafile }) {
  const folders = Object.keys(metafile.inputs).map((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0]);
  const notices = [...new Set(folders.filter(Boolean))].sort().map((path) => {
    const folder = join(root, path);
    const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copyright)/i.test(file));
    return [`==== ${name} ${version} ====`, ...files.map((file) => readFileSync(join(folder, file), "utf8"))].join(
      "\n\n",
    );
  });
  writeFileSync(join(dist, "THIRD-PARTY-LICENSES.txt"), notices.join("\n"));
}

const isForFrontends = process.argv[2] === "frontends";
const dist = join(isForFrontends ? frontends : root, "dist");
mkdirSync(dist, { recursive: true });
const startup = await bundleStartup(dist);
writeLicences(dist, isForFrontends ? startup : await bundleLibrary(dist));
if (!isForFrontends) copyFileSync(join(frontends, "bin", "polysat.cjs"), join(dist, "polysat.cjs"));
