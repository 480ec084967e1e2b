import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Summary } from "./summary.js";

/**
 * One file, with the summary as data and the script that draws it, which is built from this package's `report` folder.
 * No name ever becomes markup, and the policy lets the page load nothing and run no other script.
 */
export function formatHtml(summary: Summary): string {
  const script = readFileSync(createRequire(import.meta.url).resolve("#report-page"), "utf8");
  const hash = createHash("sha256").update(script).digest("base64");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash}'">
<title>PolySAT benchmark report</title>
</head>
<body>
<noscript>This report needs JavaScript. The same runs are in results.csv.</noscript>
<script type="application/json" id="summary">${JSON.stringify(summary).replaceAll("<", "\\u003c")}</script>
<script>${script}</script>
</body>
</html>
`;
}
