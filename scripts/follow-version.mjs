// Changesets knows only the workspaces. This takes their version to the root package, `VERSION` and the lockfile, and
// gathers their changelogs in the root's. It runs after `npm run changeset`, and does nothing if all agree.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { packages, read, root, write } from "./workspace.mjs";

const { version } = packages().find(({ name }) => name === "frontends").manifest;

function change(file, edit) {
  const before = read(join(root, file));
  const after = edit(before);
  if (after === before) return;
  write(join(root, file), after);
  console.log(`${file} follows ${version}`);
}

/** What the packages' changelogs say of this version, each change once. */
function changes() {
  const entries = packages().flatMap(({ folder }) => {
    const path = join(folder, "CHANGELOG.md");
    const section = existsSync(path) ? read(path).split(`\n## ${version}\n`)[1]?.split("\n## ")[0] : undefined;
    return section?.match(/^- (?!Updated dependencies|@polysat\/[\w-]+@).*(\n+ {2}.*)*/gm) ?? [];
  });
  return new Set(entries.map((entry) => entry.replace(/^- [\da-f]{7}: /, "- ")));
}

change("package.json", (text) => text.replace(/(?<="version": ")[^"]*/, version));
change("packages/frontends/src/version.ts", (text) => text.replace(/(?<=VERSION = ")[^"]*/, version));
change("CHANGELOG.md", (text) =>
  text.includes(`\n## ${version}\n`)
    ? text
    : text.replace("\n## ", () => `\n## ${version}\n\n${[...changes()].join("\n")}\n\n## `),
);
change("package-lock.json", (text) => {
  const lock = JSON.parse(text);
  lock.version = lock.packages[""].version = version;
  for (const { name, manifest } of packages()) {
    const entry = lock.packages[`packages/${name}`];
    Object.assign(entry, { version: manifest.version, dependencies: manifest.dependencies });
  }
  return `${JSON.stringify(lock, null, 2)}\n`;
});
