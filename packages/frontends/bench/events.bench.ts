// What events cost when nobody listens: the solver against a build of it from which every guard is compiled out.
// Timing noise is larger than the difference, so a third build counts the guards, which bounds their cost on any machine.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { bench, run, summary } from "mitata";

type Library = typeof import("@polysat/frontends") & Pick<typeof import("@polysat/core"), "CoreSolver">;

const GUARD = /(?:\w+\.)*events\.active/g;
/** Two loads and a branch take about a tenth of this. */
const NANOSECONDS_PER_GUARD = 10;
const WORK = 3_000_000;
const PAIRS = 21;

const declare = (sort: string, names: readonly string[]): string =>
  names.map((name) => `(declare-const ${name} ${sort})`).join("");
const names = Array.from({ length: 9 }, (_, i) => `x${i}`);
const chain = names.slice(1).map((name, i) => `(assert (bvult (bvadd ${names[i]} y) (bvsub ${name} z)))`);
const stores = (order: readonly string[]): string => order.reduce((rest, at) => `(store ${rest} ${at} (f ${at}))`, "a");

/** Queries that keep the theories busy, since the SAT solver has no guards at all. */
const WORKLOADS = [
  {
    name: "intervals",
    preset: "polysat",
    script: `${declare("(_ BitVec 64)", [...names, "y", "z"])}${chain.join("")}
      (assert (bvult x8 x0))(assert (bvult (bvmul y z) x4))(assert (distinct ${names.join(" ")}))`,
  },
  {
    name: "arrays and functions",
    preset: "bitblast",
    script: `(declare-sort U 0)(declare-fun f (U) U)(declare-const a (Array U U))${declare("U", names)}
      (assert (distinct ${stores(names)} ${stores(names.toReversed())}))`,
  },
  {
    name: "all engines",
    preset: "default",
    script: `${declare("(_ BitVec 64)", ["p", "q"])}(assert (= (bvmul p q) (_ bv4611686014132420609 64)))
      (assert (not (bvumulo p q)))(assert (bvult (_ bv1 64) p))(assert (bvult p q))`,
  },
] as const;

/** The library, bundled with each guard replaced. */
async function variant(replacement: string): Promise<Library> {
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
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`);
}

function solve({ CoreSolver, Interpreter, preset }: Library, workload: (typeof WORKLOADS)[number]): void {
  const interpreter = new Interpreter({ createSolver: () => new CoreSolver(preset(workload.preset)), work: WORK });
  const [reply] = interpreter.feed(`${workload.script}(check-sat)`).close().run();
  if (reply.kind !== "verdict") throw new Error(reply.text);
}

function cpuNanoseconds(action: () => void): number {
  const before = process.cpuUsage();
  action();
  const { user, system } = process.cpuUsage(before);
  return 1000 * (user + system);
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

const tally = Object.assign(globalThis, { guardsPassed: 0 });
const [guarded, bare, counting] = await Promise.all(["$&", "false", "(globalThis.guardsPassed++, false)"].map(variant));

for (const workload of WORKLOADS) {
  summary(() => {
    bench(`${workload.name}, with guards`, () => solve(guarded, workload));
    bench(`${workload.name}, without`, () => solve(bare, workload));
  });
}
await run();

const rows = WORKLOADS.map((workload) => {
  tally.guardsPassed = 0;
  solve(counting, workload);
  const pairs = Array.from({ length: PAIRS }, (_, i) => {
    const order = i % 2 === 0 ? [guarded, bare] : [bare, guarded];
    const times = order.map((library) => cpuNanoseconds(() => solve(library, workload)));
    return { guarded: times[i % 2], bare: times[1 - (i % 2)] };
  });
  const fastest = Math.min(...pairs.map((pair) => pair.bare));
  return {
    workload: workload.name,
    "CPU with / without": median(pairs.map((pair) => pair.guarded / pair.bare)).toFixed(3),
    "guards passed": tally.guardsPassed,
    "their cost at most": `${((100 * NANOSECONDS_PER_GUARD * tally.guardsPassed) / fastest).toFixed(3)}%`,
  };
});
console.table(rows);
