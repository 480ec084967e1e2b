// What events cost when nobody listens: the solver against a build of it from which every guard is compiled out.
// Two copies of one build already differ by some percent in time, so two steadier measures follow: the number of guards
// passed, which bounds their cost, and with `--instructions` the instructions that Valgrind counts.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { devNull } from "node:os";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { bench, run, summary } from "mitata";

type Library = typeof import("@polysat/frontends") & Pick<typeof import("@polysat/core"), "CoreSolver">;

const GUARD = /(?:\w+\.)*events\.active/g;
/** Two loads and a branch take about a tenth of this. */
const NANOSECONDS_PER_GUARD = 10;
const WORK = 3_000_000;

const declare = (sort: string, names: readonly string[]): string =>
  names.map((name) => `(declare-const ${name} ${sort})`).join("");
const names = Array.from({ length: 9 }, (_, i) => `x${i}`);
const stores = (order: readonly string[]): string => order.reduce((rest, at) => `(store ${rest} ${at} (f ${at}))`, "a");
const overlap = (width: number): string => `(push 1)${declare(`(_ BitVec ${width})`, ["a", "b", "n", "p"])}
  (assert (and (bvuge (bvsub a b) n) (bvuge (bvsub b a) n) (bvult (bvsub p a) n) (bvult (bvsub p b) n)))
  (check-sat)(pop 1)`;

/** Queries with many lemmas and backtracks for their work, since those are where the guards are. */
const WORKLOADS = [
  { name: "intervals", preset: "polysat", script: [16, 32, 64, 128, 256].map(overlap).join("") },
  {
    name: "arrays",
    preset: "bitblast",
    script: `(declare-sort U 0)(declare-fun f (U) U)(declare-const a (Array U U))${declare("U", names)}
      (assert (distinct ${stores(names)} ${stores(names.toReversed())}))(check-sat)`,
  },
  {
    name: "pigeonholes",
    preset: "polysat",
    script: `${declare("(_ BitVec 4)", names)}(assert (distinct ${names.join(" ")}))
      ${names.map((name) => `(assert (bvult ${name} #x8))`).join("")}(check-sat)`,
  },
] as const;

/** A module of the library, with each guard replaced. */
async function variant(replacement: string): Promise<string> {
  const root = fileURLToPath(new URL("../../..", import.meta.url));
  const contents = 'export * from "@polysat/frontends"; export { CoreSolver } from "@polysat/core";';
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: root },
    tsconfig: `${root}/tsconfig.json`,
    bundle: true,
    format: "esm",
    minifySyntax: true,
    write: false,
    plugins: [
      {
        name: "guards",
        setup: ({ onLoad }) =>
          onLoad({ filter: /\.ts$/ }, ({ path }) => ({
            contents: readFileSync(path, "utf8").replace(GUARD, replacement),
            loader: "ts",
          })),
      },
    ],
  });
  return outputFiles[0].text;
}

function load(code: string): Promise<Library> {
  return import(`data:text/javascript;base64,${Buffer.from(code).toString("base64")}`);
}

/** Its text is also run in another process, so it may use only its arguments. */
function solve(library: Library, workload: (typeof WORKLOADS)[number], work: number): void {
  const { CoreSolver, Interpreter, preset } = library;
  const interpreter = new Interpreter({ createSolver: () => new CoreSolver(preset(workload.preset)), work });
  const [reply] = interpreter.feed(workload.script).close().run();
  if (reply.kind !== "verdict") throw new Error(reply.text);
}

function cpuNanoseconds(action: () => void): number {
  const before = process.cpuUsage();
  action();
  const { user, system } = process.cpuUsage(before);
  return 1000 * (user + system);
}

/** The instructions of a process that loads the library and solves the workloads. */
function instructions(code: string, workloads: readonly object[]): number {
  const calls = `for (const workload of ${JSON.stringify(workloads)}) (${solve})(library, workload, ${WORK});`;
  const url = `data:text/javascript;base64,${Buffer.from(code).toString("base64")}`;
  const valgrind = ["--tool=cachegrind", "--cache-sim=no", `--cachegrind-out-file=${devNull}`];
  const node = [process.execPath, "--predictable", "--input-type=module"];
  const input = `const library = await import("${url}");${calls}`;
  const { status, stderr, error } = spawnSync("valgrind", [...valgrind, ...node], { input, encoding: "utf8" });
  const count = /I\s+refs:\s+([\d,]+)/.exec(stderr)?.[1];
  if (status !== 0 || count === undefined) throw new Error(`valgrind failed: ${error?.message ?? stderr.slice(-500)}`);
  return Number(count.replaceAll(",", ""));
}

function compareInstructions(guarded: string, bare: string): void {
  const loading = instructions(bare, []);
  const [withGuards, without] = [guarded, bare].map((code) => instructions(code, WORKLOADS) - loading);
  console.log(`Instructions: ${withGuards} with guards, ${without} without: ${(withGuards / without).toFixed(4)}x`);
}

async function compareTimes(guarded: Library, bare: Library, copy: Library): Promise<void> {
  for (const workload of WORKLOADS) {
    summary(() => {
      bench(`${workload.name}, with guards`, () => solve(guarded, workload, WORK));
      bench(`${workload.name}, without`, () => solve(bare, workload, WORK));
      bench(`${workload.name}, without (a copy)`, () => solve(copy, workload, WORK));
    });
  }
  await run();
}

function boundCost(counting: Library, bare: Library): void {
  const tally = Object.assign(globalThis, { guardsPassed: 0 });
  for (const workload of WORKLOADS) {
    tally.guardsPassed = 0;
    solve(counting, workload, WORK);
    const fastest = Math.min(...[1, 2, 3].map(() => cpuNanoseconds(() => solve(bare, workload, WORK))));
    const percent = (100 * NANOSECONDS_PER_GUARD * tally.guardsPassed) / fastest;
    console.log(`${workload.name}: ${tally.guardsPassed} guards passed, at most ${percent.toFixed(3)}% of the time`);
  }
}

const [guarded, bare, counting] = await Promise.all(["$&", "false", "(globalThis.guardsPassed++, false)"].map(variant));
if (process.argv.includes("--instructions")) compareInstructions(guarded, bare);
else {
  await compareTimes(await load(guarded), await load(bare), await load(`${bare}// a copy`));
  boundCost(await load(counting), await load(bare));
}
