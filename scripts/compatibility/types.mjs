// Has the compiler compare each released declaration with today's. In the released one, the names of other exports mean
// today's types, and each of those is compared in its turn. So private members do not matter, and a break is reported
// once, at the export that has it.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { write } from "../workspace.mjs";
import { GROWING, PROVIDED, SUPPLIED } from "./roles.mjs";

const UNEXPORTED = "// Not exported, but part of the signatures above";
const HEAD = /^(?:abstract )?(class|const|function|interface|type) ([\w$]+)/;
/** The lists of arguments that a function takes, with up to four overloads. `Parameters` would see only the last. */
const PRELUDE = `type Calls<T> = T extends {
  (...args: infer A): unknown; (...args: infer B): unknown; (...args: infer C): unknown; (...args: infer D): unknown;
} ? A | B | C | D : [];`;

export function pin(release, { checkout }) {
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

/** The declaration as the compiler takes it. Protected members would make a class unlike every other. */
function ambient(text) {
  return text.replace(/^ +(protected|private) .*\n/gm, "").replace(/^(?=abstract|class|const|function)/gm, "declare ");
}

/** A line that compiles if the first type is assignable to the second. */
const assigns = (from, to) => `(value: ${from}): ${to} => value;`;

// Assignability alone lets a function lose a parameter, and a method narrow one.
const acceptsCalls = (before, now) => assigns(`Calls<${before}>`, `Calls<${now}>`);

function valueObligations(name, before, now) {
  if (GROWING.has(name)) return [assigns(`(${before})[number]`, `(${now})[number]`)];
  return [assigns(now, before), acceptsCalls(before, now)];
}

function typeObligations({ kind, name, text }, inherited, before, now) {
  if (GROWING.has(name)) return [assigns(before, now)];
  const isRead = !SUPPLIED.has(name);
  const isMade = kind !== "class" && !PROVIDED.has(name);
  const growing = [...text.matchAll(/^ {4}readonly (\w+)/gm)].flatMap(([, key]) =>
    GROWING.has(`${name}.${key}`) ? `"${key}"` : [],
  );
  const fixed = (type) => (growing.length === 0 ? type : `Omit<${type}, ${growing.join(" | ")}>`);
  const lines = growing.map((key) => assigns(`${before}[${key}]`, `${now}[${key}]`));
  if (isRead) lines.push(assigns(fixed(now), fixed(before)));
  if (isMade) lines.push(assigns(fixed(before), fixed(now)));
  if (kind === "type") return lines;
  // Assignability alone lets an optional member vanish.
  lines.push(assigns(`keyof ${before}`, `keyof ${now}`));
  for (const [line, method] of (text + inherited).matchAll(/^ {4}(?!constructor)(\w+)\??[<(].*/gm)) {
    const [released, today] = [before, now].map((type) => `NonNullable<${type}["${method}"]>`);
    if (isRead) lines.push(acceptsCalls(released, today));
    // The library may pass a user's method more arguments than it did, but no others.
    const more = line.includes("...") ? "" : ", ...unknown[]";
    if (isMade) lines.push(assigns(`Parameters<${today}>`, `[...Parameters<${released}>${more}]`));
  }
  return lines;
}

function classObligations({ name, text }, inherited) {
  const [before, now] = [`typeof Released_${name}`, `typeof ${name}`];
  const lines = [assigns(now, `Omit<${before}, "prototype">`)];
  if (!/(private|protected) constructor/.test(text))
    lines.push(assigns(`ConstructorParameters<${before}>`, `ConstructorParameters<${now}>`));
  for (const [i, [, member]] of [...(text + inherited).matchAll(/^ +protected (?!constructor)(.*)/gm)].entries())
    lines.push(`declare class Heir_${name}_${i} extends ${name} { protected override ${member} }`);
  return lines;
}

/** Lines that compile if today's export serves every use of the released one. */
function obligations(declaration, helpers) {
  const { kind, name, text } = declaration;
  const [before, now] = [`Released_${name}`, name];
  if (kind === "const" || kind === "function") return valueObligations(name, `typeof ${before}`, `typeof ${now}`);
  const base = / extends (\w+) \{$/m.exec(text)?.[1];
  const inherited = helpers.find((helper) => HEAD.exec(helper)[2] === base) ?? "";
  const samples = sampleArguments(text);
  const lines = typeObligations(declaration, inherited, before + samples, now + samples);
  return kind === "class" ? [...lines, ...classObligations(declaration, inherited)] : lines;
}

/** A module that compiles if the entry point is compatible, as pieces of text with the export that each is about. */
function probe({ entry, declarations, helpers }, records, specifierOf) {
  const taken = new Set(helpers.map((text) => HEAD.exec(text)[2]));
  const pieces = [{ text: PRELUDE }];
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
    for (const text of obligations(declaration, helpers)) pieces.push({ name, text });
  }
  return pieces;
}

export function check(release, { folder, specifierOf, compile }) {
  const files = readdirSync(join(release, "api"));
  const records = files.map((file) => parseRecord(readFileSync(join(release, "api", file), "utf8")));
  const owners = records.map((record, i) => {
    const pieces = probe(record, records, specifierOf);
    write(join(folder, "types", `${i}.mts`), pieces.map(({ text }) => text).join("\n"));
    return pieces.flatMap(({ name, text }) => text.split("\n").map(() => `${name} of ${specifierOf(record.entry)}`));
  });
  return compile(join(folder, "types")).map((error) =>
    error.replace(/^(\d+)\.mts\((\d+),\d+\): error \w+/, (_, file, line) => owners[file][line - 1]),
  );
}
