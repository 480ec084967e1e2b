import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Identity, RewritesToken } from "@polysat/core";
import { preset } from "@polysat/frontends";
import { expect, test } from "vitest";

const page = fileURLToPath(new URL("../../../docs/rewriting.md", import.meta.url));
const groups = preset().plugins.filter(({ token }) => token === RewritesToken);

function rowOf(rule) {
  const { name, summary } = rule;
  const [equations, ...words] = summary.split(", ");
  const quoted = equations.split("; ").map((equation) => `\`${equation}\``);
  const text = rule instanceof Identity ? [quoted.join("<br>"), ...words].join(", ") : summary;
  return `| \`${name}\` | ${text.replaceAll("|", "\\|")} |\n`;
}

test("the docs list each built-in rewrite as it describes itself", async () => {
  const tables = groups.map(({ name, summary, members }) => {
    const sentence = `${summary[0].toUpperCase()}${summary.slice(1)}.`;
    return `\n### \`${name}\`\n\n${sentence}\n\n| Rewrite | What it does |\n|---|---|\n${members.map(rowOf).join("")}`;
  });
  const [text] = /^.*<!-- Generated .*? -->\n/s.exec(readFileSync(page, "utf8"));
  await expect(text + tables.join("")).toMatchFileSnapshot(page);
});
