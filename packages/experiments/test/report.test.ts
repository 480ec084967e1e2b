import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { expect, it } from "vitest";
import { polysat, scratchFolder } from "../../frontends/test/cli/support.js";
import { record } from "./support.js";

const folder = scratchFolder();
const executablePath = spawnSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).stdout.trim();
if (executablePath === "") console.warn("The test of report.html is skipped: chromium is not on the PATH.");
const MARKUP = "</script><!--<b>&amp;</b>";

it.skipIf(executablePath === "")("the report draws, sorts, loads nothing and keeps names as text", async () => {
  const runs = [
    record(MARKUP, "x", "sat", { seconds: 3, statistics: { [`rule.${MARKUP}`]: 7 } }),
    record(MARKUP, MARKUP, "sat", { seconds: 0 }),
    record("b", "x", "unsat", { seconds: 2 }),
    record("b", MARKUP, "timeout"),
    record("c", "x", "sat"),
    record("c", MARKUP, "unsat"),
  ];
  const results = folder.file("runs.jsonl", runs.map((run) => JSON.stringify(run)).join("\n"));
  expect(polysat(["bench", "--merge", results, "--out", folder.path]).status).toBe(2);
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-background-networking"] });
  try {
    const page = await browser.newPage();
    const [requests, complaints] = [[], []];
    page.on("request", (request) => requests.push(request.url()));
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => complaints.push(message.text()));
    const url = pathToFileURL(join(folder.path, "report.html")).href;
    await page.goto(url);
    const section = (title) => page.locator("section", { has: page.getByRole("heading", { name: title }) });
    for (const title of ["Cactus plot", "Pairwise"]) {
      await section(title).locator("svg").waitFor();
      expect(await section(title).locator("[aria-label=dot] > *").count()).toBe(3);
    }
    expect(await page.locator("section").first().textContent()).toContain(`c: sat by x; unsat by ${MARKUP}`);
    expect(await section("Uses per rule").locator("td").allTextContents()).toEqual([`rule.${MARKUP}`, "7 in 1"]);
    const names = () => section("Runs").locator("td:first-child").allTextContents();
    expect(await names()).toEqual(["c", MARKUP, "b"]);
    await section("Runs").getByRole("button", { name: "x", exact: true }).click();
    expect(await names()).toEqual(["b", MARKUP, "c"]);
    expect([await page.locator("b").count(), requests, complaints]).toEqual([0, [url], []]);
  } finally {
    await browser.close();
  }
});
