import { describe, expect, test } from "vitest";
import { runTptp, type TptpOptions } from "../../src/tptp/index.js";

function run(text: string, options: Partial<TptpOptions> = {}, files: Record<string, string> = {}) {
  const read = (path: string) => {
    if (!(path in files)) throw new Error("no such file");
    return files[path];
  };
  return runTptp({ path: "dir/x.p", text, read, work: 2e7, ...options });
}

const goal = (formula: string) => `fof(goal, conjecture, ${formula}).`;

describe("statuses", () => {
  test.each([
    "?[X]: (drinks(X) => ![Y]: drinks(Y))",
    "((p <~> q) <=> ~(p <=> q)) & ((p ~| q) <=> (~p & ~q)) & ((p ~& q) <=> (~p | ~q)) & ((p <= q) <=> (q => p))",
    "$true & ~$false & ($false => p) & (p <=> (p | $false))",
    "'cat' = cat & ('A b'('it\\'s') => 'A b'('it\\'s'))",
    '"a" != "b" & "b" != "c" & "a" != "c" & "a" = "a"',
    "$distinct(a, b, c) => c != a",
    "(![X]: ?[X]: p(X)) => ?[Y]: p(Y)",
    "(~ ![X]: p(X) & q) => q",
    "p(1) => p(1)",
    "~ a = b | b = a",
  ])("%s is a theorem", (formula) => {
    expect(run(goal(formula)).output).toBe("% SZS status Theorem for x.p\n");
  });

  test.each([
    "$false",
    "(![X]: ?[Y]: r(X,Y)) => ?[Y]: ![X]: r(X,Y)",
    "p(a) => p(X)",
    "(![X]: p(X)) <=> p(X)",
    '"a" != a',
    '"a" = "b"',
    "p(a) => p(a,a)",
    "'='(a, a)",
  ])("%s is not", (formula) => {
    expect(run(goal(formula)).status).toBe("CounterSatisfiable");
  });

  test.each([
    ["", "Satisfiable"],
    ["cnf(1, axiom, $false).", "Unsatisfiable"],
    ["cnf(1, axiom, p(X) | $false). cnf(2, negated_conjecture, (~p(a))).", "Unsatisfiable"],
    ["cnf(1, axiom, p | $true). cnf(2, axiom, ~p).", "Satisfiable"],
    ['fof(1, axiom, "x" = a & "y" = b & ("z" = a | "z" = c)).', "Satisfiable"],
    ['fof(1, axiom, ![X]: (X = a | X = b)). fof(2, axiom, p("x") & p("y") & p("z")).', "Unsatisfiable"],
    [`fof(1, axiom, p). ${goal("p")} ${goal("q")}`, "CounterSatisfiable"],
    [`fof(1, axiom, p & q). ${goal("p")} ${goal("q")}`, "Theorem"],
    [`fof(1, axiom, sk3 = a & sk4 = a & sk5 = a & p(a)). ${goal("![X]: p(X)")}`, "CounterSatisfiable"],
    ["cnf(1, axiom, 1 = 2).", "GaveUp"],
    [goal("-1.5e3 != 1/2"), "GaveUp"],
    [
      "/* a\n*/ fof('n 1', lemma, p, file('a.p', n), [x(Y):[1], $fof(p & q)]). % end\r\ncnf(2, plain, ~p).",
      "Unsatisfiable",
    ],
  ])("%s", (text, status) => {
    expect(run(text).status).toBe(status);
  });

  test("an empty problem says so, since it may be a failed export", () => {
    expect(run("% nothing\n").output).toContain("has no formulas");
  });

  test("each limit has its status", () => {
    const text = "cnf(1, axiom, g(X,g(Y,Z)) = g(f(Y),g(Z,X))). cnf(2, axiom, h(g(X,Y)) = g(h(Y),f(h(X)))).";
    expect(run(text, { work: 1000 }).status).toBe("ResourceOut");
    expect(run(text, { timeout: 0 }).status).toBe("Timeout");
    expect(run(text, { stop: () => "memory limit" }).status).toBe("MemoryOut");
  });

  test("depth is not limited by the call stack", () => {
    const depth = 15_000;
    const deep = (leaf: string) => `${"f(".repeat(depth)}${leaf}${")".repeat(depth)}`;
    const formula = `${"~(".repeat(depth)}(![X]: p(${deep("X")})) => p(${deep("a")})${")".repeat(depth)}`;
    expect(run(goal(formula), { work: 1e9, derivation: true }).output).toMatch(/^% SZS status Theorem/);
  });
});

describe("includes", () => {
  const axioms = "fof(yes, axiom, p). fof(no, axiom, ~p).";

  test("are found beside the file, or under the root", () => {
    expect(run("include('a.ax').", {}, { "dir/a.ax": axioms }).status).toBe("Unsatisfiable");
    expect(run("include('Axioms/a.ax').", { root: "/lib" }, { "/lib/Axioms/a.ax": axioms }).status).toBe(
      "Unsatisfiable",
    );
    expect(run("include('a.ax').", { root: "/lib" }, { "dir/a.ax": "", "/lib/a.ax": axioms }).status).toBe(
      "Satisfiable",
    );
  });

  test("a selection applies through nested includes", () => {
    const files = { "dir/sub/outer.ax": "include('inner.ax').", "dir/sub/inner.ax": axioms };
    expect(run("include('sub/outer.ax', [yes]).", {}, files).status).toBe("Satisfiable");
    expect(run("include('sub/outer.ax', [yes, 'no']).", {}, files).status).toBe("Unsatisfiable");
  });

  test.each([
    [
      "\n include('gone.ax').",
      /^dir\/x.p:2:10: cannot include 'gone.ax' \(dir\/gone.ax: no such file; TPTP is not set/,
    ],
    ["include('a.ax', [maybe]).", /^dir\/x.p:1:18: dir\/a.ax has no formula named maybe/],
    ["include('loop.ax').", /^dir\/loop.ax:1:9: .* circle/],
    ["include('bad.ax').", /^dir\/bad.ax:2:1: expected "\."/],
  ])("%s is refused", (text, message) => {
    const files = { "dir/a.ax": axioms, "dir/loop.ax": "include('loop.ax').", "dir/bad.ax": "fof(a, axiom, p)\n" };
    expect(run(text, {}, files).error).toMatch(message);
  });
});

test.each([
  ["\ntff(t, type, a: $i).", "Inappropriate", "2:1: typed input (tff)"],
  ["thf(a, axiom, p @ a).", "Inappropriate", "1:1: higher-order input (thf)"],
  ["fof(a, axiom, p @ a).", "Inappropriate", '1:17: "@" is higher-order'],
  ["fof(a, axiom, ![X: $int]: p(X)).", "Inappropriate", "1:18: typed variables"],
  ["fof(a, axiom, $less(1, 2)).", "Inappropriate", "1:15: the interpreted symbol $less"],
  ["fof(a, axiom, p($true)).", "Inappropriate", "1:17: the interpreted symbol $true"],
  ["fof(a, conjeture, p).", "InputError", '1:8: the role "conjeture"'],
  ["fof(a, logic, $modal).", "Inappropriate", "1:8: only classical logic"],
  ["fof(a, axiom-local p).", "SyntaxError", '1:21: expected ","'],
  ["include('a.ax', *, space).", "Inappropriate", "1:18: an include into a name space"],
  ["fof(a, axiom, p & q | r).", "SyntaxError", '1:21: "|" after "&" needs parentheses'],
  ["fof(a, axiom, p => q => r).", "SyntaxError", '1:22: "=>" after "=>" needs parentheses'],
  ["fof(a, axiom, p(a,)).", "SyntaxError", '1:19: expected a term, but found ")"'],
  ["fof(a, axiom, X).", "SyntaxError", '1:16: expected "=" or "!=" after X'],
  ["fof(a, axiom, (p", "SyntaxError", '1:17: expected ")", but found the end of the file'],
  ["fof(a, axiom, p, [x).", "SyntaxError", '1:20: expected "]"'],
  ["fof(a, axiom, 'p).", "SyntaxError", "1:15: this quotation"],
  ["fof(a, axiom, p ∧ q).", "SyntaxError", "1:17: unexpected character U+2227"],
  ["/* open", "SyntaxError", "1:1: this comment is not closed"],
])("%s gets a message with its place", (text, status, message) => {
  expect(run(text)).toMatchObject({ status, error: expect.stringContaining(`dir/x.p:${message}`) });
});

describe("roles", () => {
  const output = (role: string) =>
    run(`fof(a, ${role}, p). ${goal("p")}`)
      .output.split("\n")
      .slice(0, -1);
  const PROVED = "% SZS status Theorem for x.p";

  test.each("axiom hypothesis definition assumption lemma theorem corollary plain negated_conjecture".split(" "))(
    "%s is asserted",
    (role) => expect(output(role)).toEqual([PROVED]),
  );

  test.each(["unknown", "interpretation", "fi_domain", "fi_functors", "fi_predicates"])(
    "%s is asserted with a note",
    (role) => expect(output(role)).toEqual([PROVED, `% Formulas with the role ${role} were read as axioms.`]),
  );

  test("type asserts nothing", () => {
    expect(output("type")).toEqual([
      "% SZS status CounterSatisfiable for x.p",
      "% Formulas with the role type were ignored.",
    ]);
  });

  test("a subrole leaves the role as it is", () => {
    expect(["axiom-local", "axiom-from(a, [b, c]):d", "axiom-1"].flatMap(output)).toEqual([PROVED, PROVED, PROVED]);
    expect(run("fof(a, conjecture-global, p).").status).toBe("CounterSatisfiable");
  });
});
