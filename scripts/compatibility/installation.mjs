import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { inBundle, inPackages, packages, read, root, tsc, write } from "../workspace.mjs";

function sourcePaths(checkout) {
  const { paths } = JSON.parse(read(join(checkout, "tsconfig.json"))).compilerOptions;
  return Object.fromEntries(Object.entries(paths).map(([name, [path]]) => [name, [join(checkout, path)]]));
}

/**
 * A user's project in a scratch folder, linked to a built checkout. `form` is "bundle" or "packages". With
 * `typesFromSources` the declaration files need not be built.
 */
export function install(checkout, form, { typesFromSources = false } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "polysat-compatibility-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  write(join(folder, "package.json"), '{ "private": true, "type": "module" }\n');
  const isBundle = form === "bundle";
  const links = isBundle ? [{ folder: checkout, manifest: { name: "polysat" } }] : packages(checkout);
  mkdirSync(join(folder, "node_modules", "@polysat"), { recursive: true });
  for (const link of links) symlinkSync(link.folder, join(folder, "node_modules", link.manifest.name), "junction");
  const specifierOf = isBundle ? inBundle : inPackages;
  const command = join(checkout, isBundle ? "dist" : "packages/frontends/bin", "polysat.cjs");

  /** Runs Node, and returns its `stdout`, `stderr` and `status`. */
  const node = (args, options) =>
    spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8", timeout: 300_000, ...options });

  /** Type-checks the files in a folder, and returns the errors. */
  function compile(cwd) {
    const compilerOptions = {
      ...{ strict: true, module: "nodenext", target: "es2023", noEmit: true, skipLibCheck: true },
      ...{ types: ["node"], typeRoots: [join(root, "node_modules", "@types")] },
      paths: typesFromSources ? sourcePaths(checkout) : undefined,
    };
    write(join(cwd, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    const { status, stdout, stderr } = node([tsc, "--pretty", "false"], { cwd });
    return status === 0 ? [] : (stdout + stderr).trim().split(/\n(?! )/);
  }

  function load(entry) {
    const file = join(folder, `${entry.replace(/\W/g, "-")}.js`);
    write(file, `export * from "${specifierOf(entry)}";\n`);
    return import(pathToFileURL(file).href);
  }

  return { checkout, folder, command, specifierOf, node, compile, load };
}
