// Stands between a client and the solver, and appends their dialogue to a file:
//   node record.mjs LOG SOLVER [ARGUMENT...]
import { spawn } from "node:child_process";
import { appendFileSync } from "node:fs";
import { basename } from "node:path";
import { createInterface } from "node:readline";

const [log, solver, ...args] = process.argv.slice(2);
const note = (entry) => appendFileSync(log, `${JSON.stringify({ run: process.pid, ...entry })}\n`);
// biome-ignore lint/suspicious/noUndeclaredEnvVars: the client sets it, and no cached task runs this
note({ scenario: process.env.POLYSAT_SCENARIO, command: [basename(solver), ...args] });

const child = spawn(solver, args, { stdio: ["pipe", "pipe", "inherit"] });
// A client may go on writing after (exit).
child.stdin.on("error", () => undefined);
child.on("close", (code) => process.exit(code ?? 1));
process.on("SIGTERM", () => child.kill());

/** A line is noted before it is passed on, so the log has the order in which the two sides depend on each other. */
function relay(from, to, mark) {
  return createInterface({ input: from }).on("line", (line) => {
    note({ line: `${mark} ${line}` });
    to.write(`${line}\n`);
  });
}

relay(process.stdin, child.stdin, ">").on("close", () => child.stdin.end());
relay(child.stdout, process.stdout, "<");
