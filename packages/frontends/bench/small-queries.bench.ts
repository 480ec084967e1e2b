// Many small queries through the typed API, beside the same through z3-solver, in a warm process.
import { init, killThreads } from "z3-solver";
import { Solver } from "../src/index.js";

const QUERIES = Number(process.argv[2] ?? 1000);
const WIDTH = 32;

/** What the queries need of either library's bit-vectors. */
interface Word<W, B> {
  add(other: W | number): W;
  mul(other: W | number): W;
  and(other: W | number): W;
  xor(other: W | number): W;
  lshr(other: W | number): W;
  eq(other: W): B;
  ult(other: W | number): B;
  ugt(other: W | number): B;
}

/** Path conditions as a symbolic executor asks them. No two are the same. */
function query<W extends Word<W, B>, B>(i: number, x: W, y: W): B[] {
  switch (i % 4) {
    case 0:
      return [x.add(i).eq(y), y.ult(1000 + i), x.ugt(7)];
    case 1:
      return [
        x
          .and(0xff)
          .xor(i % 256)
          .ult(1),
        x.lshr(8).ult(y),
        y.ult(i + 2),
      ];
    case 2:
      return [x.xor(y).ugt(i), x.add(y).ult(x), y.and(i).eq(y)];
    default:
      return [x.ult(i), y.eq(x.mul(4).add(16)), y.ugt(4 * i + 16)];
  }
}

/** Warms up on other queries, prints the time of the rest, and returns their answers. */
async function report(name: string, decide: (i: number) => string | Promise<string>): Promise<string> {
  for (let i = 0; i < QUERIES / 2; i++) await decide(QUERIES + i);
  const [start, cpuBefore] = [performance.now(), process.cpuUsage()];
  const answers: string[] = [];
  for (let i = 0; i < QUERIES; i++) answers.push(await decide(i));
  const { user, system } = process.cpuUsage(cpuBefore);
  const times = `${Math.round(performance.now() - start)} ms, ${Math.round((user + system) / 1000)} ms of CPU`;
  console.log(`${name.padEnd(34)}${QUERIES} queries in ${times}`);
  return answers.join();
}

function ours(solver: Solver, i: number): string {
  solver.assert(...query(i, solver.bitVec("x", WIDTH), solver.bitVec("y", WIDTH)));
  return solver.check().status;
}

const shared = new Solver();
const answers = [
  await report("polysat, a solver for each", (i) => ours(new Solver(), i)),
  await report("polysat, push and pop", (i) => {
    shared.push();
    const status = ours(shared, i);
    shared.pop();
    return status;
  }),
];

const { Context, em } = await init();
const z3 = Context("main");
const sharedZ3 = new z3.Solver();
function theirs(solver: typeof sharedZ3, i: number): Promise<string> {
  solver.add(...query(i, z3.BitVec.const("x", WIDTH), z3.BitVec.const("y", WIDTH)));
  return solver.check();
}
answers.push(
  await report("z3-solver, a solver for each", async (i) => {
    const solver = new z3.Solver();
    const status = await theirs(solver, i);
    solver.release();
    return status;
  }),
  await report("z3-solver, push and pop", async (i) => {
    sharedZ3.push();
    const status = await theirs(sharedZ3, i);
    sharedZ3.pop();
    return status;
  }),
);
await killThreads(em);
if (new Set(answers).size > 1) throw new Error("the solvers disagree");
