// Reads the public surface of each entry point from the declaration files that the compiler emits. Their layout is regular:
// a statement begins in the first column, and its doc comment directly above it.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { entryPoints, packages, run, tsc } from "./workspace.mjs";

const STATEMENT = /^(\/\*\*(?:(?!\*\/)[\s\S])*\*\/\n)?([a-z].*(?:\n[ }\])>].*)*)/gm;
const DECLARATION = /^(export )?(?:declare )?(?:abstract )?(?:class|const|function|interface|type|enum) ([\w$]+)/;
const LIST = /^(import|export) (?:type )?(?:\{(.*)\}|\*)(?: from "(.*)")?;/;

/** What one declaration file declares, imports and exports. */
function parse(file) {
  const module = { file, declarations: new Map(), imports: new Map(), exports: new Map(), stars: [] };
  for (const [, doc, text] of readFileSync(file, "utf8").matchAll(STATEMENT)) {
    const [, exported, name] = DECLARATION.exec(text) ?? [];
    const [, direction, list, from] = LIST.exec(text) ?? [];
    if (name !== undefined) {
      const declaration = module.declarations.get(name) ?? { name, module, doc, texts: [] };
      declaration.doc ??= doc;
      declaration.texts.push(text);
      module.declarations.set(name, declaration);
      if (exported) module.exports.set(name, { name });
    } else if (direction === "export" && list === undefined) module.stars.push(from);
    for (const item of list?.match(/[^ ,][^,]*/g) ?? []) {
      const [original, alias = original] = item
        .trim()
        .replace(/^type /, "")
        .split(" as ");
      module[`${direction}s`].set(alias, { name: original, from });
    }
  }
  return module;
}

class Declarations {
  modules = new Map();

  constructor(folder) {
    this.folder = folder;
  }

  /** Undefined for a module from outside the project. */
  open(specifier, importer) {
    const [, name, subpath = ""] = /^@polysat\/([^/]+)(\/.*)?$/.exec(specifier) ?? [];
    if (name === undefined && !specifier.startsWith(".")) return undefined;
    const file =
      name === undefined
        ? join(dirname(importer.file), specifier.replace(/\.js$/, ".d.ts"))
        : join(this.folder, "packages", name, "src", subpath, "index.d.ts");
    if (!this.modules.has(file)) this.modules.set(file, parse(file));
    return this.modules.get(file);
  }

  /** The declaration that a name means in a module, or that the module `from` exports under it. */
  resolve(module, { name, from }) {
    if (from !== undefined) return this.exportsOf(this.open(from, module)).get(name);
    return (
      module.declarations.get(name) ??
      (module.imports.has(name) ? this.resolve(module, module.imports.get(name)) : undefined)
    );
  }

  exportsOf(module) {
    if (module === undefined) return new Map();
    module.resolved ??= new Map([
      ...module.stars.flatMap((from) => [...this.exportsOf(this.open(from, module))]),
      ...[...module.exports].map(([name, source]) => [name, this.resolve(module, source)]),
    ]);
    return module.resolved;
  }

  mentionedBy(declaration) {
    const mentions = signatureOf(declaration)
      .replace(/(?<!import\()"[\w-]*"/g, "")
      .matchAll(/(?:import\("([^"]+)"\)\.)?([\w$]+)\b(?!\??[:(])/g);
    return [...mentions].flatMap(([, from, name]) => this.resolve(declaration.module, { name, from }) ?? []);
  }
}

/** The declaration without private members, and with the doc comments of the others. */
function publicText({ texts }) {
  return texts
    .join("\n")
    .replace(/(?<=[(,] ?)\n *\/\*\*[\s\S]*?\*\/\s*/g, "")
    .replace(/^(?: +\/\*\*(?:(?!\*\/)[\s\S])*\*\/\n)? +(private (?!constructor)|#private).*\n/gm, "")
    .replace(/^(export )?(declare )?/gm, "");
}

/** The declaration without comments and private members. */
function signatureOf(declaration) {
  return publicText(declaration).replace(/\/\*\*[\s\S]*?\*\/\s*/g, "");
}

/** What the reference says of a declaration. Its `id` is the same wherever it is exported. */
function itemOf(name, declaration, declarations) {
  const sourceOf = ({ module }) => relative(declarations.folder, module.file).replaceAll("\\", "/").replace(".d.", ".");
  const idOf = (other) => `${sourceOf(other)}#${other.name}`;
  return {
    name,
    id: idOf(declaration),
    source: sourceOf(declaration),
    doc: (declaration.doc ?? "").replace(/^\/\*\*|\*\/\n$|^ \* ?(?!\/)/gm, "").trim(),
    text: publicText(declaration).replace(/import\("[^"]+"\)\./g, ""),
    mentions: [...new Set(declarations.mentionedBy(declaration))].filter((other) => other !== declaration).map(idOf),
  };
}

function describe(entry, declarations, exportedAnywhere) {
  const exports = [...declarations.exportsOf(declarations.open(entry))].sort(([a], [b]) => (a < b ? -1 : 1));
  for (const [name, declaration] of exports)
    if (declaration === undefined) throw new Error(`cannot find ${name} of ${entry}`);
  const reached = new Set(exports.map(([, declaration]) => declaration));
  for (const declaration of reached) {
    for (const other of declarations.mentionedBy(declaration)) if (!exportedAnywhere.has(other)) reached.add(other);
  }
  const unnamed = [...reached].filter((declaration) => !exportedAnywhere.has(declaration));
  const sections = [
    `// ${entry}`,
    ...exports.map(([name, own]) => (name === own.name ? "" : `// exported as ${name}\n`) + signatureOf(own)),
    ...(unnamed.length > 0
      ? ["// Not exported, but part of the signatures above", ...unnamed.map(signatureOf).sort()]
      : []),
  ];
  return {
    entry,
    items: exports.map(([name, own]) => itemOf(name, own, declarations)),
    unnamedItems: unnamed.map((own) => itemOf(own.name, own, declarations)),
    names: exports.map(([name]) => name),
    undocumented: exports.filter(([, { doc }]) => doc === undefined).map(([name]) => name),
    text: `${sections.join("\n\n").replace(/import\("[^"]+"\)\./g, "")}\n`,
  };
}

/**
 * For each entry point: its exported `names`, those that are `undocumented`, the `text` of all its signatures, and for the
 * reference its `items`, with the `unnamedItems` that they mention and no entry point exports.
 */
export function readSurface() {
  const folder = mkdtempSync(join(tmpdir(), "polysat-surface-"));
  try {
    const emit = ["--noEmit", "false", "--emitDeclarationOnly", "--noCheck", "--singleThreaded", "--newLine", "lf"];
    run(process.execPath, [tsc, "-p", "tsconfig.json", ...emit, "--rootDir", ".", "--outDir", folder]);
    const declarations = new Declarations(folder);
    const entries = packages().flatMap(({ manifest }) =>
      entryPoints(manifest).map((path) => manifest.name + path.slice(1)),
    );
    const exportedAnywhere = new Set(
      entries.flatMap((entry) => [...declarations.exportsOf(declarations.open(entry)).values()]),
    );
    return entries.map((entry) => describe(entry, declarations, exportedAnywhere));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
