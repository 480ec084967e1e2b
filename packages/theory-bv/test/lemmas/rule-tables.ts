// The reference tables of docs/calculus.md.
import { type Term, TermTable } from "@polysat/core";
import { type LemmaRule, lemmaRules } from "../../src/lemmas/index.js";
import { placeholders } from "../../src/lemmas/matching/pattern.js";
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

function show(term: Term, outer?: string): string {
  const { op, args, value } = term;
  const [a, b] = args;
  if (value !== undefined) return (value as bigint) === 255n ? "−1" : String(value);
  if (term.isVariable) return op.name;
  if (op.name === "not" && a.op.name === "bvule") return `${show(a.args[1])} < ${show(a.args[0])}`;
  if (op.name === "not") return a.op.name === "=" ? show(a).replace(" = ", " ≠ ") : `¬${show(a)}`;
  if (op.name === "=")
    return a.value !== undefined || a.args.length < b.args.length
      ? `${show(b)} = ${show(a)}`
      : `${show(a)} = ${show(b)}`;
  if (op.name === "bvule") return `${show(a)} ≤ ${show(b)}`;
  if (op.name === "bvumulo") return `Ω(${show(a)}, ${show(b)})`;
  if (op.name === "and") return args.map((arg) => show(arg)).join(" ∧ ");
  if (op.name === "concat") return `0${show(b, op.name)}`;
  if (op.name === "bvmul" && a.value === 255n) return `−${show(b, op.name)}`;
  const text = args
    .map((arg) => show(arg, op.name))
    .join(INFIX[op.name])
    .replace("+ −", "− ");
  return outer === undefined || (op.name === "bvmul" && outer === "bvadd") ? text : `(${text})`;
}

function statementOf(rule: LemmaRule): string {
  const names = Object.keys(rule.parameters.ranges(WIDTH));
  const { given = [], oneOf = [] } =
    rule.schema(...names.map(() => PARAMETER))(...placeholders(new TermTable(), rule, WIDTH)) ?? {};
  const premises = given.length === 0 ? "" : `${given.map((formula) => show(formula)).join(" ∧ ")} ⇒ `;
  const instance = names.length === 0 ? "" : ` (${names.join(" = ")} = ${PARAMETER})`;
  return `${premises}${oneOf.map((formula) => show(formula)).join(" ∨ ")}${instance}`;
}

function table(title: string, columns: string[], rows: string[][]): string {
  const lines = [columns, columns.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |\n`);
  return `### ${title}\n\n${lines.join("")}`;
}

export function ruleTables(): string {
  const row = ({ name, summary = "" }: { name: string; summary?: string }) => [`\`${name}\``, summary];
  const tiers = [...new Set(lemmaRules.map(({ tier }) => tier))].map((tier) => {
    const rules = lemmaRules.filter((rule) => rule.tier === tier);
    const title = `Tier \`${tier}\``;
    if (tier === "bits") return table(title, ["Rule", "Meaning"], rules.map(row));
    return table(
      title,
      ["Rule", "Meaning", "Statement"],
      rules.map((rule) => [...row(rule), statementOf(rule)]),
    );
  });
  return [
    table("Rewrites of inequalities", ["Rewrite", "Meaning"], inequalityRewrites.map(row)),
    table("Interval strategies", ["Strategy", "Handles"], intervalStrategies.map(row)),
    ...tiers,
  ].join("\n");
}
