import type { Term } from "@polysat/core";
import { init } from "z3-solver";
import { printCommands, singleCheck } from "../../packages/frontends/src/testing/problem.js";

/** Z3's own measure of work. Unlike its timeout, it needs no timer thread. */
const RESOURCE_LIMIT = 600_000;

/** Starts Z3, and returns a judge that says undefined where Z3 gives up. */
export async function startZ3(): Promise<(formulas: readonly Term[]) => Promise<"sat" | "unsat" | undefined>> {
  const { Z3 } = await init();
  const context = Z3.mk_context(Z3.mk_config());
  return async (formulas) => {
    const script = `(reset)(set-option :rlimit ${RESOURCE_LIMIT})\n${printCommands(singleCheck(formulas))}`;
    const reply = (await Z3.eval_smtlib2_string(context, script)).trim();
    return reply === "sat" || reply === "unsat" ? reply : undefined;
  };
}
