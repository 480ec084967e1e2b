"""Builds queries with z3py, sends the text that it prints to the solver named by the argument, and compares."""

import os
import subprocess
import sys

import z3


def ask(scenario, script):
    env = {**os.environ, "POLYSAT_SCENARIO": scenario}
    run = subprocess.run([sys.argv[1], "-in"], input=script, capture_output=True, text=True, env=env, check=False)
    return run.stdout.split()


def proof(scenario):
    x, y = z3.BitVecs("x y", 8)
    memory = z3.Array("memory", x.sort(), x.sort())
    solver = z3.Solver()
    solver.add(z3.BVMulNoOverflow(x, y, False), y != 0, z3.Store(memory, x, z3.UDiv(x * y, y))[x] != x)
    return ask(scenario, solver.to_smt2()) == [str(solver.check())]


def optimum(scenario):
    x, y = z3.BitVecs("x y", 12)
    optimizer = z3.Optimize()
    optimizer.add(x * y == 1001, z3.BVMulNoOverflow(x, y, False), z3.UGT(y, 1))
    objectives = [optimizer.add_soft(z3.ULT(x, 100), 3, "wish"), optimizer.maximize(x)]
    verdict = optimizer.check()
    wish, most = (objective.value() for objective in objectives)
    expected = f"{verdict} (objectives (wish {wish}) (x {most}) )"
    return ask(scenario, optimizer.sexpr() + "(get-objectives)\n") == expected.split()


outcomes = {run.__name__: run(run.__name__) for run in (proof, optimum)}
for name, is_right in outcomes.items():
    print(f"{'ok' if is_right else 'WRONG':8}{name}")
sys.exit(0 if all(outcomes.values()) else 1)
