// Has the compiler compare each released declaration with today's. In the released one, the names of other exports mean
// today's types, and each of those is compared in its turn. So private members do not matter, and a break is reported
// once, at the export that has it.
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root, tsc, write } from "../workspace.mjs";
import { GROWING, PROVIDED, SUPPLIED } from "./roles.mjs";

const UNEXPORTED = "// Not exported, but part of the signatures above";
const HEAD = /^(?:abstract )?(class|const|function|interface|type) ([\w$]+)/;

export function pin(release, checkout) {
  cpSync(join(checkout, "api"), join(release, "api"), { recursive: true });
}

/** Reads one file of api/. */
function parseRecord(text) {
  const [exported, unexported = ""] = text.replaceAll("\r\n", "\n").split(UNEXPORTED);
  const [title, ...statements] = exported.trim().split("\n\n");
  const declarations = statements.map((statement) => {
    const [, alias, text] = /^(?:\/\/ exported as (\S+)\n)?([\s\S]*)/.exec(statement);
    const [, kind, name] = HEAD.exec(text);
    return { kind, name: alias ?? name, text };
  });
  const helpers = unexported.trim().split("\n\n").filter(Boolean);
  return { entry: title.slice("// ".length), declarations, helpers };
}

/** Splits text at the commas outside brackets, up to the bracket that closes one opened before the text. */
function splitList(text) {
  const items = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/=>|[\s\S]/g)) {
    if ("<([{".includes(token)) depth++;
    if (">)]}".includes(token) && depth-- === 0) break;
    if (token === "," && depth === 0) items.push("");
    else items[items.length - 1] += token;
  }
  return items;
}

/** Arguments for a generic type. They are concrete, since the compiler cannot compare two open conditional types. */
function sampleArguments(text) {
  const afterName = text.replace(HEAD, "");
  if (!afterName.startsWith("<")) return "";
  const samples = splitList(afterName.slice(1)).map((parameter, i) => {
    const constraint = / extends (.*?)(?: = |$)/.exec(parameter)?.[1];
    return constraint === "number" ? String(256 >> i) : (constraint ?? `{ sample: ${i} }`);
  });
  return `<${samples.join(", ")}>`;
}

/** Protected members make a class unlike every other, and the programs of the release try them. */
const withoutProtected = (text) => text.replace(/^ +(protected|private) .*\n/gm, "");

const ambient = (text) => withoutProtected(text).replace(/^(?=abstract|class|const|function)/gm, "declare ");

/** Pairs of types, of which the first must be assignable to the second. */
function obligations({ kind, name, text }) {
  const [released, today] = [`Released_${name}`, name];
  if (kind === "const" || kind === "function") {
    return GROWING.has(name)
      ? [
          [`(typeof ${released})[number]`, `(typeof ${today})[number]`],
          [`typeof ${today}`, "readonly unknown[]"],
        ]
      : [[`typeof ${today}`, `typeof ${released}`]];
  }
  let [before, now] = [released, today].map((type) => type + sampleArguments(text));
  if (GROWING.has(name)) return [[before, now]];
  const pairs = [];
  for (const member of [...GROWING].flatMap((path) => (path.startsWith(`${name}.`) ? path.split(".")[1] : []))) {
    if (!text.includes(` ${member}:`)) continue;
    pairs.push([`${before}["${member}"]`, `${now}["${member}"]`]);
    [before, now] = [before, now].map((type) => `Omit<${type}, "${member}">`);
  }
  if (!SUPPLIED.has(name)) pairs.push([now, before]);
  if (kind !== "class" && !PROVIDED.has(name)) pairs.push([before, now]);
  if (kind === "class" && !/(private|protected) constructor/.test(text))
    pairs.push([`typeof ${today}`, `new (...args: ConstructorParameters<typeof ${released}>) => unknown`]);
  if (kind === "class") pairs.push([`typeof ${today}`, `Omit<typeof ${released}, "prototype">`]);
  return pairs;
}

/** A module that compiles if the entry point is compatible, as pieces of text with the export that each is about. */
function probe({ entry, declarations, helpers }, records, specifierOf) {
  const taken = new Set(helpers.map((text) => HEAD.exec(text)[2]));
  const pieces = [];
  // A name that several entry points export means the entry point's own, or else that of core.
  const rank = (record) => [entry, "@polysat/core", record.entry].indexOf(record.entry);
  const mentioned = new Set([...declarations.map(({ text }) => text), ...helpers].join().match(/[\w$]+/g));
  for (const record of records.toSorted((a, b) => rank(a) - rank(b))) {
    for (const { name, kind } of record.declarations) {
      const isOwn = record.entry === entry;
      if (taken.has(name) || !(isOwn || (mentioned.has(name) && kind !== "function" && kind !== "const"))) continue;
      taken.add(name);
      pieces.push({ name, text: `import { ${name} } from "${specifierOf(record.entry)}";` });
    }
  }
  if (mentioned.has("DependencyContainer")) {
    const text = `type DependencyContainer = Parameters<import("${specifierOf("@polysat/core")}").ContainerHook>[0];`;
    pieces.push({ name: "ContainerHook", text });
  }
  for (const text of helpers) pieces.push({ name: HEAD.exec(text)[2], text: ambient(text) });
  for (const declaration of declarations) {
    const { name, text } = declaration;
    const renamed = text.replace(new RegExp(HEAD, "gm"), (head) => head.replace(/[\w$]+$/, `Released_${name}`));
    pieces.push({ name, text: ambient(renamed) });
    for (const [from, to] of obligations(declaration)) pieces.push({ name, text: `(value: ${from}): ${to} => value;` });
  }
  return pieces;
}

export function check(release, { folder, specifierOf, compilerOptions }) {
  const files = readdirSync(join(release, "api"));
  const records = files.map((file) => parseRecord(readFileSync(join(release, "api", file), "utf8")));
  const owners = records.map((record, i) => {
    const pieces = probe(record, records, specifierOf);
    write(join(folder, "types", `${i}.mts`), pieces.map(({ text }) => text).join("\n"));
    return pieces.flatMap(({ name, text }) => text.split("\n").map(() => `${name} of ${specifierOf(record.entry)}`));
  });
  const options = { ...compilerOptions, noEmit: true, typeRoots: [join(root, "node_modules", "@types")] };
  write(join(folder, "types", "tsconfig.json"), JSON.stringify({ compilerOptions: options }));
  const compiler = spawnSync(process.execPath, [tsc, "--pretty", "false"], {
    cwd: join(folder, "types"),
    encoding: "utf8",
  });
  if (compiler.status === 0) return [];
  return (compiler.stdout + compiler.stderr)
    .trim()
    .split(/\n(?! )/)
    .map((error) => error.replace(/^(\d+)\.mts\((\d+),\d+\): error \w+/, (_, file, line) => owners[file][line - 1]));
}
