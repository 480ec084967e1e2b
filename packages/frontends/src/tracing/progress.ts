// Progress is read off the counters, not the events: a listener would slow the search, and the SAT solver emits nothing.

type Counters = Readonly<Record<string, number>>;

/** The counters that show progress, by their labels. A name that ends in a dot stands for all that begin with it. */
const MEASURES = {
  passes: "pass.",
  conflicts: "sat.conflicts",
  rounds: "polysat.passes",
  lemmas: "rule.",
  "given clauses": "saturation.given",
  "generated clauses": "saturation.generated",
};

function total(counters: Counters, name: string): number {
  if (!name.endsWith(".")) return counters[name] ?? 0;
  return Object.entries(counters).reduce((sum, [key, count]) => (key.startsWith(name) ? sum + count : sum), 0);
}

/** Says in a line how far a run has come, by the counters of its solver or prover. */
export function describeProgress(counters: Counters): string {
  const engines = Object.entries(counters).flatMap(([key, work]) => {
    const name = /^engine\.(.+)\.work$/.exec(key)?.[1];
    return name === undefined ? [] : [{ name, work }];
  });
  const work = engines.reduce((sum, engine) => sum + engine.work, 0);
  const shares = engines
    .sort((a, b) => b.work - a.work)
    .map((engine) => `${engine.name} ${Math.round((100 * engine.work) / work)}%`);
  const counts = Object.entries(MEASURES)
    .map(([label, name]) => [label, total(counters, name)] as const)
    .filter(([, count]) => count > 0)
    .map(([label, count]) => `${label} ${count}`);
  const parts = [work === 0 ? "" : `work ${(work / 1e6).toFixed(1)}M: ${shares.join(", ")}`, counts.join(", ")];
  return parts.filter((part) => part !== "").join(" | ") || "no search so far";
}
