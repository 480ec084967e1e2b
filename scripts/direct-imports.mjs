// The bundler keeps a file in the main script if that reaches it at all, and an index file reaches its whole package. So
// for the start-up scripts, each import is pointed at the file that declares the name.
import { dirname, join } from "node:path";
import { read, root } from "./workspace.mjs";

const IMPORT = /^import \{([^}]*)\} from "((?:\.|@polysat\/)[^"]*)";/gm;
const REEXPORT = /^export (?:\{([^}]*)\}|\*) from "((?:\.|@polysat\/)[^"]*)";/gm;
const DECLARATION = /^export (?:abstract |async )?(?:class|const|let|function\*?) ([\w$]+)/gm;

/** The values in a list of imports or exports, each as its name there and its name here. */
export function namesIn(list) {
  const items = list.split(",").map((item) => item.trim().split(" as "));
  return items.filter(([name]) => name !== "" && !name.startsWith("type ")).map(([name, own = name]) => [name, own]);
}

function fileOf(specifier, importer) {
  const [, name, subpath] = /^@polysat\/([^/]+)(.*)/.exec(specifier) ?? [];
  return name === undefined
    ? join(dirname(importer), specifier.replace(/\.js$/, ".ts"))
    : join(root, "packages", name, "src", subpath, "index.ts");
}

/** Returns a function from the source and the path of a module to its source with direct imports. */
export function directImports() {
  const known = new Map();

  /** For each name that a file exports, the file that declares it and its name there. */
  function originsIn(file) {
    if (known.has(file)) return known.get(file);
    const source = read(file);
    const origins = new Map([...source.matchAll(DECLARATION)].map(([, name]) => [name, [file, name]]));
    known.set(file, origins);
    for (const [, list, specifier] of source.matchAll(REEXPORT)) {
      const from = fileOf(specifier, file);
      const names = list === undefined ? [...originsIn(from).keys()].map((name) => [name, name]) : namesIn(list);
      for (const [name, own] of names) if (!origins.has(own)) origins.set(own, originOf(name, from));
    }
    return origins;
  }

  /** A name whose declaration is not found is imported as the source has it. */
  const originOf = (name, file) => originsIn(file).get(name) ?? [file, name];

  return (source, path) =>
    source.replace(IMPORT, (_, list, specifier) => {
      const imports = namesIn(list).map(([name, own]) => {
        const [file, original] = originOf(name, fileOf(specifier, path));
        return `import { ${original} as ${own} } from ${JSON.stringify(file)};`;
      });
      return imports.join(" ");
    });
}
