// Bundles the packages into the root package's dist/, which then needs no dependency at run time:
//   polysat.cjs, startup/   the command, as scripts with V8's code cache
//   index.js, core.js, ...  the library, and the command again, as modules that share their chunks
//   report-page.js          the script that `polysat bench` puts into its reports
// With the argument "frontends" it only adds the start-up scripts and the mirrors to that package, and with "experiments"
// it adds report-page.js to that one.
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { buildStartupScripts } from "./startup-scripts.mjs";
import { entryPoints, packages, root, run, write } from "./workspace.mjs";

const frontends = join(root, "packages", "frontends");
const experiments = join(root, "packages", "experiments");
const common = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  target: "node20",
  tsconfig: "tsconfig.json",
  // Modules can be shaken and need no wrapper.
  mainFields: ["module", "main"],
  legalComments: "none",
  // Inlines constants across files, which the SAT solver's inner loops need.
  minifySyntax: true,
  metafile: true,
  logLevel: "error",
};

/** Each export of a package is an entry: `@polysat/sat/external` is `sat/external`, and frontends is the root. */
function libraryEntries() {
  const entries = { "threads/worker": join(frontends, "src", "threads", "worker.ts") };
  for (const { name, folder, manifest } of packages()) {
    for (const subpath of entryPoints(manifest)) {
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

/**
 * A user's decorators come from their own tsyringe, which notes the parameters of a class where the bundled one cannot see
 * them. They are also in the metadata of the class, so the bundled one is made to look there.
 */
const foreignDecorators = {
  name: "foreign-decorators",
  setup({ onLoad }) {
    onLoad({ filter: /tsyringe[\\/]dist[\\/]esm\w+[\\/]dependency-container\.js$/ }, ({ path }) => ({
      contents: `${readFileSync(path, "utf8")}
        import { getParamInfo } from "./reflection-helpers";
        typeInfo.get = (constructor) => getParamInfo(constructor);`,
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
    plugins: [importBuiltins, foreignDecorators],
  });
}

/**
 * Each run adds to the caches of the scripts that it loads. Every start pays for the main script's, so that one holds
 * only what the bit-level engine and the default schedule need.
 */
function writeCodeCaches(launcher, dist) {
  const [recorder, query] = ["code-cache.cjs", "warm-up.smt2"].map((file) => join(root, "scripts", file));
  const warmUp = (...flags) => run(process.execPath, ["--require", recorder, launcher, ...flags, query]);
  warmUp("--preset", "integer");
  warmUp("--preset", "polysat");
  rmSync(join(dist, "startup", `main.cjs.${process.version}-${process.arch}.cache`));
  warmUp("--preset", "bitblast");
  warmUp();
}

function licencesOf({ metafile }) {
  const folders = Object.keys(metafile.inputs).map((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0]);
  const notices = [...new Set(folders.filter(Boolean))].sort().map((path) => {
    const folder = join(root, path);
    const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copyright)/i.test(file));
    return [`==== ${name} ${version} ====`, ...files.map((file) => readFileSync(join(folder, file), "utf8"))].join(
      "\n\n",
    );
  });
  return notices.join("\n");
}

/** The script inside each report.html. Reports get passed on, so it carries the licences of its libraries itself. */
async function bundleReportPage(dist) {
  const result = await build({
    ...common,
    entryPoints: [join(experiments, "report", "main.ts")],
    platform: "browser",
    target: "es2023",
    format: "iife",
    loader: { ".css": "text" },
    minify: true,
    write: false,
  });
  const licences = licencesOf(result);
  // Browsers turn CR into LF before they check the script against its hash.
  const comment = licences.replaceAll("*/", "* /").replaceAll("\r", "");
  writeFileSync(join(dist, "report-page.js"), `${result.outputFiles[0].text}/*\n${comment}*/\n`);
  return licences;
}

/**
 * Gives @polysat/frontends every subpath of the bundle, such as `core`, as a re-export of the package of that name. So it
 * can be installed under the name `polysat`, and then both styles of import reach one copy.
 */
function writeMirrors(dist) {
  for (const { name, manifest } of packages().filter(({ folder }) => folder !== frontends)) {
    for (const subpath of entryPoints(manifest).map((path) => path.slice(1))) {
      for (const extension of [".js", ".d.ts"])
        write(join(dist, "mirrors", name + subpath + extension), `export * from "${manifest.name}${subpath}";\n`);
    }
  }
}

function bundleStartup(dist) {
  return buildStartupScripts(common, join(frontends, "src", "cli", "everyday.ts"), join(dist, "startup"));
}

const only = { frontends, experiments }[process.argv[2]];
const dist = join(only ?? root, "dist");
const launcher = join(frontends, "bin", "polysat.cjs");
const writeLicences = (...licences) => writeFileSync(join(dist, "THIRD-PARTY-LICENSES.txt"), licences.join("\n"));
if (only === experiments) writeLicences(await bundleReportPage(dist));
else if (only === frontends) {
  writeLicences(licencesOf(await bundleStartup(dist)));
  writeCodeCaches(launcher, dist);
  writeMirrors(dist);
} else {
  await bundleStartup(dist);
  writeLicences(licencesOf(await bundleLibrary(dist)), await bundleReportPage(dist));
  copyFileSync(launcher, join(dist, "polysat.cjs"));
  writeCodeCaches(join(dist, "polysat.cjs"), dist);
}
