// The sources and the built bundle are two copies of the library, as the packages and the bundle are for a user.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { preset, Solver } from "polysat";
import { CoreSolver, cdclEngine, plugin, RewritesToken, rewrite, TheoryToken } from "polysat/core";
import { Prover, proverConfiguration } from "polysat/saturation";
import { afterAll, expect, test } from "vitest";
import { root, write } from "../scripts/workspace.mjs";

const bundled = (entry) => createRequire(import.meta.url)(join(root, "dist", `${entry}.js`));
const CURE = "npm install polysat@npm:@polysat/frontends";

const folder = mkdtempSync(join(tmpdir(), "polysat-copies-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));
mkdirSync(join(folder, "node_modules"));
symlinkSync(root, join(folder, "node_modules", "polysat"), "junction");
for (const name of ["tsyringe", "reflect-metadata"])
  symlinkSync(join(root, "node_modules", name), join(folder, "node_modules", name), "junction");

function node(...args) {
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };
  return spawnSync(process.execPath, args, { cwd: folder, env, encoding: "utf8", input: "(check-sat)" });
}

test("a plugin of another copy is refused, with its name and what to install", () => {
  const rule = bundled("theory-bv").lemma("theirs", (x) => ({ oneOf: [x] }));
  const refusal = new RegExp(`^the plugin "theirs" is built on another copy.*${CURE}`);
  expect(() => new Solver({ configuration: preset().add(rule) })).toThrow(refusal);
  expect(() => new CoreSolver(preset().replace("cdcl", rule))).toThrow(refusal);
  expect(() => new Prover(proverConfiguration().add(rule))).toThrow(refusal);
  expect(() => new CoreSolver(bundled("index").preset())).toThrow(CURE);
  expect(() => new CoreSolver(preset().add({ ...cdclEngine("mine"), token: "engine" }))).toThrow("no valid token");
});

test("a plugin of this copy is refused if it uses the operators or tokens of another", () => {
  const never = rewrite("never", [bundled("theory-bv").mulOp], () => undefined);
  const rewrites = plugin(RewritesToken, { name: "mine", create: () => [never] });
  expect(() => new Solver({ configuration: preset().add(rewrites) })).toThrow(/the rewrite "never" is built on/);
  const theory = plugin(TheoryToken, { name: "mine", create: (injector) => injector.all(bundled("core").TheoryToken) });
  expect(() => new Solver({ configuration: preset().add(theory) })).toThrow(CURE);
});

test.each(["before", "after"])("the bundle resolves a class with the decorators of a tsyringe loaded %s it", (when) => {
  const own = 'import "reflect-metadata"; import { inject, injectable } from "tsyringe";';
  const library = 'import { preset, Solver } from "polysat"; import { ServicesToken } from "polysat/core";';
  write(
    join(folder, "decorated.mjs"),
    `${when === "before" ? own + library : library + own}
    class Helper {}
    class Part { constructor(services, helper) { console.log(services.seed, helper instanceof Helper); } }
    // What the compiler emits for decorators.
    Reflect.defineMetadata("design:paramtypes", [Object, Helper], Part);
    inject(ServicesToken.key)(Part, undefined, 0);
    injectable()(Part);
    const hook = (container, engine) => engine && container.register("part", { useClass: Part }).resolve("part");
    new Solver({ configuration: preset("bitblast").customize(hook), seed: 7 });`,
  );
  const { stdout, stderr } = node("decorated.mjs");
  expect(stdout + stderr).toMatch(/^(7 true\n)+$/);
});

test("--config with TypeScript works, or says what to do on a Node that does not load it", () => {
  write(join(folder, "typed.mts"), "export default (preset: unknown) => preset;");
  const { stdout, stderr } = node(join(root, "dist", "polysat.cjs"), "--config", "typed.mts");
  if (process.features.typescript) expect(stdout).toBe("sat\n");
  else expect(stderr).toMatch(/typed.mts: Node v[\d.]+ does not load TypeScript. Use Node 22.18 or later, or compile/);
});

test("--config warns of an idle plugin once, and solves the query", () => {
  write(
    join(folder, "slip.mjs"),
    `import { lemma, ule } from "polysat/theory-bv";
    export default (preset) => preset.add(lemma("mine", (x) => ({ oneOf: [ule(x, x)] }), { engines: ["polysta"] }));`,
  );
  write(join(folder, "twice.smt2"), "(check-sat) (reset) (check-sat)");
  const { status, stdout, stderr } = node(join(root, "dist", "polysat.cjs"), "--config", "slip.mjs", "twice.smt2");
  expect([status, stdout]).toEqual([0, "sat\nsat\n"]);
  expect(stderr).toMatch(/^polysat: warning: the plugin "mine" .* did you mean "polysat"\?\n$/);
});
