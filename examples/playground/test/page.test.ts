// Drives the built playground in the Chromium on the PATH, as served by a static server without special headers.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Browser, chromium, type Page } from "playwright-core";
import { build, type PreviewServer, preview } from "vite";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
  .find(existsSync);
const QUIET = ["gpu", "quic", "background-networking", "component-update", "sync"].map((part) => `--disable-${part}`);

if (executablePath === undefined)
  console.warn("The playground's browser tests are skipped: chromium is not on the PATH.");

describe.skipIf(executablePath === undefined)("the playground in Chromium", () => {
  const failures = [];
  let outDir: string;
  let server: PreviewServer;
  let browser: Browser;
  let page: Page;

  const text = (selector) => page.locator(selector).textContent();
  const count = (selector) => page.locator(selector).count();
  const status = (pattern) => page.locator("#status", { hasText: pattern }).waitFor();

  async function choose(selector, option) {
    await page.selectOption(selector, option);
    await status("Finished");
  }

  async function enter(script) {
    await page.locator(".cm-content").focus();
    await page.keyboard.press("ControlOrMeta+A");
    await page.keyboard.insertText(script);
    await page.keyboard.press("ControlOrMeta+Enter");
    await status("Finished");
  }

  beforeAll(async () => {
    outDir = mkdtempSync(join(tmpdir(), "polysat-playground-"));
    const root = fileURLToPath(new URL("..", import.meta.url));
    const settings = { root, logLevel: "error", build: { outDir, emptyOutDir: true } };
    await build(settings);
    server = await preview({ ...settings, base: "/any/folder/", preview: { host: "127.0.0.1", port: 0 } });
    browser = await chromium.launch({ executablePath, args: QUIET });
    page = await browser.newPage({ viewport: { width: 1280, height: 800 }, reducedMotion: "reduce" });
    page.on("pageerror", (error) => failures.push(error.message));
    await page.goto(server.resolvedUrls.local[0]);
    await status("Finished");
  }, 180_000);

  afterEach(() => expect(failures).toEqual([]));

  afterAll(async () => {
    await browser?.close();
    await server?.close();
    rmSync(outDir, { recursive: true, force: true });
  });

  test("solves in a worker, without shared memory", async () => {
    expect(await text("#replies")).toBe("unsat");
    expect(await page.evaluate("typeof SharedArrayBuffer")).toBe("undefined");
    expect(page.workers()).toHaveLength(1);
    expect(await count(".token-keyword")).toBeGreaterThan(3);
    expect(await text("#statistics")).toContain("answers.polysat");
  });

  test("steps by keyboard as the intervals close into a conflict", async () => {
    await page.focus("#steps");
    await page.keyboard.press("Home");
    const intervals = [];
    while ((await count("#circle .conflict")) === 0 && intervals.length < 20) {
      await page.keyboard.press("ArrowDown");
      intervals.push(await count("#circle .interval"));
    }
    expect(intervals.slice(-5)).toEqual([0, 1, 2, 3, 3]);
    expect(await text("#current-step")).toContain("no value is left");
    await page.click("#forward");
    expect(await text("#current-step")).toContain("interval-conflict");
  });

  test("draws an interval of one value in 2^256 large enough to see", async () => {
    await choose("#example", "Two buffers never overlap");
    await page.locator("#steps .exclusion", { hasText: "[0; 1[" }).first().click();
    expect((await page.locator("#circle .interval.new path").boundingBox()).width).toBeGreaterThan(30);
  });

  test("shows slices and a model, and changes the width", async () => {
    await choose("#example", "Slices of a tagged pointer");
    await choose("#width", "16");
    expect(await text(".cm-content")).toContain("(declare-const ptr (_ BitVec 16))");
    expect(await text("#slices")).toContain("ptr[5:3]");
    expect(await page.locator("#model th").allTextContents()).toEqual(["ptr", "heap"]);
    expect(await page.locator("#model small").first().textContent()).toMatch(/^#x[\da-f]{4}$/);
  });

  test("switches a single strategy and the preset", async () => {
    expect(await text("#steps")).toContain("unit-coefficient");
    await page.getByText("Rules and strategies").click();
    await page.uncheck("[name=unit-coefficient]");
    await status("Finished");
    expect(await text("#steps")).toContain("euclid");
    expect(await text("#steps")).not.toContain("unit-coefficient");
    await choose("#preset", "bitblast");
    expect(await text("#steps")).toContain("sat: by the engine bitblast");
  });

  test("stops a long run, keeps what it has, and runs again", async () => {
    await page.selectOption("#example", "Factoring (press Stop)");
    await status(/Running for .* work/);
    const [worker] = page.workers();
    await Promise.all([worker.waitForEvent("close"), page.click("#stop")]);
    await status("Stopped");
    expect(await text("#replies")).toBe("");
    expect(await text("#steps")).toContain("Engine");
    await enter("(check-sat)");
    expect(await text("#replies")).toBe("sat");
  });

  test("shows an error in its place", async () => {
    await enter("(declare-const |🙂| Bool)\n(assert (and |🙂| oops))\n(check-sat)");
    expect(await text(".cm-lintRange-error")).toBe("oops");
    expect(await text("#replies .error")).toContain("Line 2, column 18: unknown symbol oops");
    expect(await page.isHidden("#model")).toBe(true);
  });

  test("keeps names as text, and fits a narrow screen", async () => {
    const name = `|<img src=x onerror=alert(1)>${"w".repeat(80)}|`;
    await page.setViewportSize({ width: 360, height: 700 });
    await enter(`(declare-const ${name} (_ BitVec 512))(assert (bvslt ${name} (_ bv0 512)))(check-sat)(get-model)`);
    expect(await text("#model th")).toBe(name);
    expect(await count("main img[onerror]")).toBe(0);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(360);
  });
});
