// A timeout strikes only where the budget is polled, and a signal only after `CoreSolver.steps` has yielded. This prints
// the longest gap between two polls and between two yields in each phase, in CPU time, and where long gaps ended.
// Arguments: a pattern for the queries' names, applications in a large query, bits in a wide one, seconds for each, and
// presets.
import { existsSync, readFileSync } from "node:fs";
import { type Configuration, CoreSolver, type PreprocessPass, PreprocessPassToken } from "@polysat/core";
import { type PresetName, preset } from "../src/presets.js";
import { ScriptReader } from "../src/smtlib/script-reader.js";
import { EASY_QUERIES, WIDE_QUERIES } from "./scripts.js";

const [pattern = "", count = "6000", width = "1024", seconds = "0.5", ...presets] = process.argv.slice(2);
const REPORTED_MILLISECONDS = 150;
const THREAD_TIME = "/proc/thread-self/schedstat";
Error.stackTraceLimit = 200;

/** The thread's CPU time where the system tells it, so that other processes do not count. */
const now = existsSync(THREAD_TIME)
  ? () => Number.parseFloat(readFileSync(THREAD_TIME, "latin1")) / 1e6
  : () => performance.now();

/** Phases that show in the call stack, the most specific first. */
const MARKS: readonly (readonly [RegExp, string])[] = [
  [/[cC]onclude|checkModel/, "model check"],
  [/OpenGoal\.(replace|settle|flatten)|Preprocessor\.translate/, "rewriting"],
  [/CdclEngine\.load/, "ENGINE: loading"],
  [/TheoryPropagator\.finalCheck/, "ENGINE: final check"],
  [/Portfolio\.runSlice/, "ENGINE: search"],
  [/Portfolio/, "scheduling"],
];

const longest = new Map<string, { poll: number; yield: number }>();

function note(phase: string, kind: "poll" | "yield", gap: number, where: string): void {
  const record = longest.get(phase) ?? { poll: 0, yield: 0 };
  longest.set(phase, { ...record, [kind]: Math.max(record[kind], gap) });
  if (gap > REPORTED_MILLISECONDS)
    console.log(`${gap.toFixed(0).padStart(8)} ms without a ${kind} in ${phase}: ${where}`);
}

/** The configuration with passes that say when they start. */
function announcing(configuration: Configuration, announce: (name: string) => void): Configuration {
  const passes = configuration.plugins.filter(({ token }) => token === PreprocessPassToken);
  return passes.reduce(
    (result, pass) =>
      result.replace(pass.name, {
        ...pass,
        create: (injector) =>
          new Proxy(pass.create(injector) as PreprocessPass, {
            get(part, key) {
              announce(pass.name);
              return Reflect.get(part, key)?.bind?.(part);
            },
          }),
      }),
    configuration,
  );
}

function measure(name: string, presetName: PresetName, text: string): void {
  let [pass, engine] = ["", ""];
  const solver = new CoreSolver(announcing(preset(presetName), (started) => (pass = started)));
  solver.events.on("turn", (turn) => (engine = turn.engine));
  for (const { formula } of new ScriptReader(solver).read(text).assertions) solver.assert(formula);
  /** The time since the last yield, by phase, with the place of its longest stretch. */
  const shares = new Map<string, { time: number; stretch: number; where: string }>();
  let [latest, elapsed, phase, where] = [now(), 0, "rewriting", ""];
  const lap = (isPoll: boolean): number => {
    const stretch = now() - latest;
    if (isPoll) {
      const callers = [...String(new Error().stack).matchAll(/at (?:new )?([\w.]+) /g)].map(([, caller]) => caller);
      const stack = callers.filter((caller) => !/lap|stop|Budget|\.next/.test(caller));
      const mark = MARKS.find(([sign]) => sign.test(stack.join()))?.[1].replace("ENGINE", engine);
      // A poll after a yield belongs to the phase before.
      if (!stack[0]?.endsWith(".polled")) [phase, where] = [mark ?? `pass ${pass}`, stack.slice(0, 6).join(" < ")];
    }
    note(phase, "poll", stretch, isPoll ? where : `after ${where}`);
    const share = shares.get(phase) ?? { time: 0, stretch: 0, where };
    shares.set(phase, { ...(stretch > share.stretch ? { stretch, where } : share), time: share.time + stretch });
    elapsed += stretch;
    latest = now();
    return elapsed;
  };
  const steps = solver.steps({ stop: () => (lap(true) > 1000 * Number(seconds) ? "timeout" : undefined) });
  for (let step = steps.next(); ; step = steps.next()) {
    lap(false);
    // A gap that spans several phases is charged to each for its own part, and to all of them together.
    for (const [each, share] of shares) note(each, "yield", share.time, share.where);
    note(
      "any",
      "yield",
      [...shares.values()].reduce((sum, { time }) => sum + time, 0),
      [...shares.keys()].slice(0, 4).join(", "),
    );
    shares.clear();
    if (!step.done) continue;
    const answer = step.value.status === "unknown" ? step.value.reason : step.value.status;
    const megabytes = (process.memoryUsage.rss() / 2 ** 20).toFixed(0);
    console.log(`${name}, ${presetName}: ${answer} after ${elapsed.toFixed(0)} ms, with ${megabytes} MB\n`);
    return;
  }
}

for (const [queries, size] of [
  [EASY_QUERIES, count],
  [WIDE_QUERIES, width],
] as const) {
  for (const [name, write] of Object.entries(queries).filter(([name]) => new RegExp(pattern).test(name))) {
    for (const presetName of presets.length > 0 ? presets : ["default"])
      measure(name, presetName as PresetName, write(Number(size)));
  }
}
console.log(`${"longest gap in ms".padEnd(36)}   polls  yields`);
for (const [phase, gaps] of [...longest].sort(([a], [b]) => a.localeCompare(b))) {
  console.log(phase.padEnd(36) + [gaps.poll, gaps.yield].map((gap) => gap.toFixed(0).padStart(8)).join(""));
}
