// Whole runs of the command on trivial queries, in alternation with `node -e 0`. The argument is the number of rounds.
import { COMMAND, runNode, writeQuery } from "./command.js";

const ROUNDS = Number(process.argv[2] ?? 20);
const DECLARATIONS = "(set-logic QF_BV)(declare-const x (_ BitVec 8))(declare-const y (_ BitVec 8))";

function command(name: string, assertions: string): string[] {
  return [COMMAND, writeQuery(name, `${DECLARATIONS}${assertions}(check-sat)`)];
}

const runs = Object.entries({
  "node -e 0": ["-e", "0"],
  "decided by preprocessing": command("first", "(assert (= (bvadd x #x01) y))"),
  "decided by an engine": command(
    "second",
    "(assert (bvult (bvand x y) (bvxor x y)))(assert (bvugt (bvadd x y) #x21))",
  ),
});
const rounds = Array.from({ length: ROUNDS }, () => runs.map(([, args]) => runNode(args).milliseconds));
const medians = runs.map((_, i) => rounds.map((round) => round[i]).sort((a, b) => a - b)[ROUNDS >> 1]);
for (const [i, [name]] of runs.entries()) {
  console.log(`${name.padEnd(26)}${medians[i].toFixed(1).padStart(7)} ms  ${(medians[i] / medians[0]).toFixed(2)}x`);
}
