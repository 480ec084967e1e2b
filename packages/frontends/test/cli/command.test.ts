import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { BIN, ENV, isInstalled, polysat, ROOT, scratchFolder } from "./support.js";

const folder = scratchFolder();
const QUERY = "(declare-const x (_ BitVec 8)) (assert (= (bvmul x #x03) #x01)) (check-sat) (get-value (x))";
const ANSWER = "sat\n((x #xab))\n";
const UNSATISFIABLE = "p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n";
const FACTORING = `(declare-const a (_ BitVec 64)) (declare-const b (_ BitVec 64)) (push 1)
  (assert (= (bvmul ((_ zero_extend 64) a) ((_ zero_extend 64) b)) #xc5a1f3d2e4b6978812345678fedcba97))`;

function dialogue(args) {
  const child = spawn(process.execPath, [BIN, ...args], { env: ENV, timeout: 50_000 });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const ask = async (text) => {
    child.stdin.write(text);
    return (await lines.next()).value;
  };
  return { child, ask };
}

describe("input", () => {
  it("is a file, gzipped or not, with statistics on request", () => {
    const { status, stdout, stderr } = polysat(["--stats", folder.file("a.smt2.gz", gzipSync(QUERY))]);
    expect([status, stdout]).toEqual([0, ANSWER]);
    expect(JSON.parse(stderr)["process.megabytes"]).toBeGreaterThan(0);
  });

  it("gives exit code 1 after an error, and keeps standard error silent", () => {
    expect(polysat([], `(oops) ${QUERY}`)).toEqual({
      status: 1,
      stdout: `(error "line 1 column 2: unknown command oops")\n${ANSWER}`,
      stderr: "",
    });
  });

  it("that cannot be read gets a message", () => {
    const missing = join(folder.path, "missing.smt2");
    expect(polysat([missing])).toEqual({
      status: 1,
      stdout: "",
      stderr: `polysat: cannot read ${missing}: no such file or directory\n`,
    });
    expect(polysat([], gzipSync(QUERY).subarray(0, 40)).stderr).toContain("cut short");
  });

  it("in DIMACS gets the answers of the SAT competition, and a proof", () => {
    expect(polysat([], "c piped\np cnf 3 2\n-1 0 1 2 0")).toMatchObject({
      status: 10,
      stdout: "s SATISFIABLE\nv -1 2 -3 0\n",
    });
    const proof = join(folder.path, "proof.drat");
    expect(polysat(["--proof", proof, folder.file("a.cnf", UNSATISFIABLE)])).toMatchObject({
      status: 20,
      stdout: "s UNSATISFIABLE\n",
    });
    expect(readFileSync(proof, "utf8")).toMatch(/(^|\n)0\n$/);
  });

  it("in TPTP goes to the prover", () => {
    folder.file("axioms.ax", "fof(all, axiom, ![X]: p(X)).");
    const problem = folder.file("goal.p", "include('axioms.ax'). fof(goal, conjecture, p(a)).");
    expect(polysat([problem])).toMatchObject({ status: 0, stdout: "% SZS status Theorem for goal.p\n" });
  });
});

describe("a dialogue", () => {
  it("goes on after a timeout and after Ctrl-C", async () => {
    const { child, ask } = dialogue(["-in"]);
    expect(await ask(`${FACTORING} (set-option :timeout 30) (check-sat)`)).toBe("unknown");
    expect(await ask('(set-option :timeout 0) (echo "ready")')).toBe('"ready"');
    // The handler is in place only during a check, and the echo tells that one is about to start.
    expect(await ask('(echo "checking") (check-sat)')).toBe('"checking"');
    await new Promise((resolve) => setTimeout(resolve, 300));
    child.kill("SIGINT");
    expect(await ask("")).toBe("unknown");
    expect(await ask("(get-info :reason-unknown)")).toBe("(:reason-unknown interrupted)");
    expect(await ask("(pop 1) (check-sat) (exit)")).toBe("sat");
    expect(await once(child, "exit")).toEqual([0, null]);
  });

  it("ends quietly when the reader has gone", async () => {
    const { child, ask } = dialogue([]);
    const complaints = child.stderr.toArray();
    expect(await ask("(check-sat)")).toBe("sat");
    child.stdout.destroy();
    child.stdin.write("(check-sat)");
    expect(await once(child, "exit")).toEqual([0, null]);
    expect(await complaints).toEqual([]);
  });
});

it("turns a multiplier that does not fit in memory into unknown, and goes on", () => {
  const script = `(declare-const a (_ BitVec 65536)) (declare-const b (_ BitVec 65536)) (push 1)
    (assert (= (bvmul a b) (bvxor (bvlshr a b) (bvnot b)))) (assert (bvult (bvudiv a b) (bvand a (bvmul b b))))
    (check-sat) (get-info :reason-unknown) (pop 1) ${QUERY}`;
  expect(polysat(["--memory-limit", "100", "--preset", "bitblast"], script).stdout).toBe(
    `unknown\n(:reason-unknown memout)\n${ANSWER}`,
  );
});

describe("--config", () => {
  const MODULE = `import { Operator, plugin, VocabularyToken } from "polysat/core";
    import { bitVecOperator } from "polysat/theory-bv";
    const triple = new Operator({
      name: "triple", arity: 1, sort: ({ args }) => args[0].sort,
      evaluate: ([x], { sort }) => (3n * x) % sort.cardinality,
      expand: ({ table, args: [x] }) => table.apply(bitVecOperator("bvadd"), [x, x, x]),
    });
    const tripling = plugin(VocabularyToken, { name: "tripling", create: () => ({ sorts: [], operators: [triple] }) });
    export default (preset) => preset.add(tripling);`;
  const query = QUERY.replace("(bvmul x #x03)", "(triple x)");

  it("lends the library to a module that has none, and lists its plugins", () => {
    const { stdout } = polysat(["plugins", "--preset", "bitblast", "--config", folder.file("alone/my.mjs", MODULE)]);
    expect(stdout).toMatch(/^vocabulary:\n( {2}.*\n)* {2}tripling\n/m);
  });

  it("hands over to the copy of the library that the module imports", () => {
    for (const part of ["dist", "package.json"]) {
      cpSync(join(ROOT, part), join(folder.path, "project/node_modules/polysat", part), { recursive: true });
    }
    expect(polysat(["--config", folder.file("project/my.mjs", MODULE)], query)).toEqual({
      status: 0,
      stdout: ANSWER,
      stderr: "",
    });
  });

  it("says what is wrong with a module", () => {
    const { status, stderr } = polysat(["--config", folder.file("project/bad.mjs", "export default 5;")], QUERY);
    expect([status, stderr]).toEqual([1, expect.stringContaining("must be a configuration")]);
  });
});

it.skipIf(!isInstalled("cadical"))("runs an external SAT solver", () => {
  expect(polysat(["--sat-backend", "cadical"], UNSATISFIABLE)).toMatchObject({
    status: 20,
    stdout: "s UNSATISFIABLE\n",
  });
});
