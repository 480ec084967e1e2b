import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const tsc = join(root, "node_modules", "typescript", "bin", "tsc");

/** The published packages below the root, each with its folder and manifest. */
export function packages(checkout = root) {
  return readdirSync(join(checkout, "packages")).map((name) => {
    const folder = join(checkout, "packages", name);
    return { name, folder, manifest: JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) };
  });
}

/** The subpaths that a package exports, such as `.` and `./cli`, without the pattern of its mirrors. */
export function entryPoints(manifest) {
  return Object.keys(manifest.exports).filter((subpath) => !subpath.includes("*"));
}

/** The files below a folder, as absolute paths. */
export function filesBelow(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath ?? entry.path, entry.name));
}

/** Runs a command and returns its output. If it fails, shows the output and ends the process. */
export function run(command, args, options = {}) {
  const shell = process.platform === "win32" && command !== process.execPath;
  const result = spawnSync(command, args, { cwd: root, encoding: "utf8", maxBuffer: 2 ** 28, shell, ...options });
  if (result.status === 0) return result.stdout;
  console.error(`${result.stdout ?? ""}${result.stderr ?? ""}`);
  console.error(`failed: ${command} ${args.join(" ")}${result.error ? ` (${result.error.message})` : ""}`);
  process.exit(result.status ?? 1);
}

/** Writes a file, and makes its folder if need be. */
export function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** A text file, with the line ends that a checkout on Windows may have undone. */
export function read(path) {
  return readFileSync(path, "utf8").replaceAll("\r\n", "\n");
}

/** The name of an entry point in the bundle: `@polysat/core` is `polysat/core`. */
export function inBundle(specifier) {
  return specifier.replace(/^@polysat(\/frontends)?/, "polysat");
}

/** The name of an entry point among the packages: `polysat/testing` is `@polysat/frontends/testing`. */
export function inPackages(specifier) {
  const [, subpath, first] = /^polysat(\/([^/]+).*|)$/.exec(specifier) ?? [];
  if (subpath === undefined) return specifier;
  return packages().some(({ name }) => name === first) ? `@polysat${subpath}` : `@polysat/frontends${subpath}`;
}

/** The code with the specifier of each import changed. */
export function mapImports(code, change) {
  return code.replace(/(?<=\b(?:from |import\(|module )")[^"]+/g, (specifier) => change(specifier));
}

/** Installs the dependencies in a fresh clone. */
export function ensureInstalled() {
  if (existsSync(join(root, "node_modules", "turbo"))) return;
  console.error("Installing the dependencies...");
  // Under `npm pack -w NAME` or `--dry-run`, npm would hand those settings on.
  const isHandedOn = (name) => /^npm_config_(workspace|include_workspace_root|dry_run)/i.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isHandedOn(name)));
  run("npm", ["ci", "--include=dev", "--ignore-scripts"], { env });
}
