// The reference tables of docs/lemmas.md and docs/calculus.md.
import { type Term, TermTable } from "@polysat/core";
import type { LemmaRule } from "../../src/lemmas/index.js";
import { placeholders } from "../../src/lemmas/matching/pattern.js";
import { subjects } from "../../src/lemmas/rules/index.js";
import { nameIn, tiersOf } from "../../src/lemmas/tiers.js";
import { inequalityRewrites } from "../../src/word-level/constraints/rewrites.js";
import { intervalStrategies } from "../../src/word-level/index.js";

const WIDTH = 8;
const PARAMETER = 2;
const INFIX: Record<string, string> = {
  bvadd: " + ",
  bvmul: "·",
  bvudiv: " / ",
  bvurem: " % ",
  bvand: " & ",
  bvor: " \\| ",
  bvshl: " << ",
  bvlshr: " >> ",
  bvashr: " >>ₐ ",
};

const isMinusOne = ({ value, sort }: Term) => sort.indices[0] > 1 && value === 2n ** BigInt(sort.indices[0]) - 1n;

function show(term: Term, outer?: string): string {
  const { op, args, value } = term;
  const [a, b] = args;
  if (value !== undefined) return isMinusOne(term) ? "−1" : String(value);
  if (term.isVariable) return op.name;
  if (op.name === "not" && a.op.name === "bvule") return `${show(a.args[1])} < ${show(a.args[0])}`;
  if (op.name === "not") return a.op.name === "=" ? show(a).replace(" = ", " ≠ ") : `¬${show(a)}`;
  if (op.name === "=" && a.sort === term.sort) return `${show(a)} ⇔ ${show(b)}`;
  if (op.name === "=")
    return a.value !== undefined || a.args.length < b.args.length
      ? `${show(b)} = ${show(a)}`
      : `${show(a)} = ${show(b)}`;
  if (op.name === "bvule") return `${show(a)} ≤ ${show(b)}`;
  if (op.name === "bvumulo") return `Ω(${show(a)}, ${show(b)})`;
  if (op.name === "and") return args.map((arg) => show(arg)).join(" ∧ ");
  if (op.name === "concat") return `zext(${show(b)})`;
  if (op.name === "extract") return `${show(a, op.name)}[${[...new Set(term.indices)].join(":")}]`;
  if (op.name === "bvnot") return `~${show(a, op.name)}`;
  if (op.name === "bvshl" && a.value === 1n) return `2^${show(b, op.name)}`;
  if (op.name === "bvmul" && isMinusOne(a)) return `−${show(b, op.name)}`;
  const text = args
    .map((arg) => show(arg, op.name))
    .join(INFIX[op.name])
    .replace("+ −", "− ");
  return outer === undefined || (op.name === "bvmul" && outer === "bvadd") ? text : `(${text})`;
}

function statementOf(rule: LemmaRule): string {
  const names = Object.keys(rule.parameters.ranges(WIDTH));
  const parameters = names.map((_, i) => PARAMETER + i);
  const { given = [], oneOf = [] } = rule.schema(...parameters)(...placeholders(new TermTable(), rule, WIDTH)) ?? {};
  const premises = given.length === 0 ? "" : `${given.map((formula) => show(formula)).join(" ∧ ")} ⇒ `;
  const instance = names.length === 0 ? "" : ` (${names.map((name, i) => `${name} = ${parameters[i]}`).join(", ")})`;
  return `${premises}${oneOf.map((formula) => show(formula)).join(" ∨ ")}${instance}`;
}

function table(title: string, columns: string[], rows: string[][]): string {
  const lines = [columns, columns.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |\n`);
  return `### ${title}\n\n${lines.join("")}`;
}

const code = (text: string): string => `\`${text}\``;

function tiersCell(rule: LemmaRule): string {
  const cell = (tier: string) =>
    code(tier) + (nameIn(tier, rule) === rule.name ? "" : ` as ${code(nameIn(tier, rule))}`);
  return tiersOf(rule).map(cell).join(", ");
}

export function ruleTables(): string {
  const tables = Object.entries(subjects).map(([subject, rules]) => {
    const columns = ["Rule", "Tier", "Meaning", ...(subject === "Bits" ? [] : ["Statement"])];
    const row = (rule: LemmaRule) => [code(rule.name), tiersCell(rule), rule.summary ?? ""];
    const rows = rules.map((rule) => (subject === "Bits" ? row(rule) : [...row(rule), statementOf(rule)]));
    return table(subject, columns, rows);
  });
  return tables.join("\n");
}

export function calculusTables(): string {
  const row = ({ name, summary = "" }: { name: string; summary?: string }) => [code(name), summary];
  return [
    table("Rewrites of inequalities", ["Rewrite", "Meaning"], inequalityRewrites.map(row)),
    table("Interval strategies", ["Strategy", "Handles"], intervalStrategies.map(row)),
  ].join("\n");
}
