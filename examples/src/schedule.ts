// A custom schedule. Who knows that the queries are about order and rounding can let the integer engine go first.
import { preset, Solver } from "polysat";
import { type Contender, plugin, type Query, ScheduleToken, type Turn } from "polysat/core";

/** One engine gets a long first turn. Then all take equal, doubling turns, so that no query is lost by it. */
function favouring(favourite: string) {
  function* turns(_query: Query, engines: readonly Contender[]): Generator<Turn> {
    // Work is counted, not timed, so a run is the same on every machine.
    for (const engine of engines) if (engine.name === favourite) yield { engine, work: 3_000_000 };
    for (let work = 100_000; ; work *= 2) for (const engine of engines) yield { engine, work };
  }
  return plugin(ScheduleToken, { name: `${favourite}-first`, create: () => ({ turns }) });
}

for (const schedule of [favouring("integer"), favouring("bitblast")]) {
  const solver = new Solver({ configuration: preset().replace("feature-schedule", schedule) });
  const [a, b, d] = ["a", "b", "d"].map((name) => solver.bitVec(name, 128));
  const turns: string[] = [];
  solver.core.events.on("turn", ({ engine }) => turns.push(engine));

  // Rounding each part down never gives more than rounding the sum down.
  solver.assert(a.addOverflows(b).not(), d.ne(0));
  const { status } = solver.prove(a.udiv(d).add(b.udiv(d)).ule(a.add(b).udiv(d)));
  console.log(
    `${schedule.name}: ${status} with ${Math.round(solver.core.budget.spent)} units of work, in the turns ${turns.join(", ")}`,
  );
}
