import { afterEach, describe, expect, it, vi } from "vitest";
import { BYTES, interpreter, replies } from "./support.js";

const range = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");
const FACTORING = `(declare-const a (_ BitVec 40)) (declare-const b (_ BitVec 40))
  (push 1) (assert (= (bvmul ((_ zero_extend 40) a) ((_ zero_extend 40) b)) #x9d2c5680a1b3e7f40c65))`;

describe("depth", () => {
  const DEPTH = 30_000;

  it.each([
    ["applications", `${"(bvnot ".repeat(DEPTH)}#x2a${")".repeat(DEPTH)}`],
    ["let bodies", `(let ((v #x2a)) ${"(let ((v (bvneg v))) ".repeat(DEPTH)}v${")".repeat(DEPTH + 1)}`],
    ["let values", `${"(let ((v ".repeat(DEPTH)}#x2a${")) v)".repeat(DEPTH)}`],
    ["annotations", `${range(DEPTH, () => "(! ")}#x2a${range(DEPTH, (i) => ` :named n${i})`)}`],
  ])("of %s needs no stack", (_, term) => {
    expect(replies(`(define-const deep (_ BitVec 8) ${term}) (check-sat) (get-value (deep))`)).toEqual([
      "sat",
      "((deep #x2a))",
    ]);
  });

  it("of definitions makes a linear number of terms", () => {
    const chain = range(10_000, (i) => `(define-fun f${i + 1} ((v Bool)) Bool (and (f${i} (not v)) (f${i} (not v))))`);
    const running = interpreter().feed(
      `(define-fun f0 ((v Bool)) Bool v) ${chain} (check-sat) (get-value ((f10000 true)))`,
    );
    expect(running.run().at(-1).text).toBe("(((f10000 true) true))");
    expect(running.solver.terms.size).toBeLessThan(50_000);
  });

  it("of sorts is limited", () => {
    const nested = `(declare-const a ${"(Array Bool ".repeat(DEPTH)}Bool${")".repeat(DEPTH)})`;
    const doubling = `(define-sort S0 () Bool) ${range(40, (i) => `(define-sort S${i + 1} () (Array S${i} S${i}))`)}`;
    const squaring = `(define-sort F0 (X) (Array X X))
      ${range(9, (i) => `(define-sort F${i + 1} (X) (F${i} (F${i} X)))`)}`;
    for (const script of [nested, doubling, squaring])
      expect(replies(script)[0]).toContain("past the limit of 500 constructors");
  });
});

describe("after a limit, the next command works", () => {
  const AFTER = "(get-info :reason-unknown) (pop 1) (check-sat)";
  afterEach(() => vi.restoreAllMocks());

  it("a resource limit", () => {
    const script = `${FACTORING} (set-option :reproducible-resource-limit 200000) (check-sat) ${AFTER}`;
    expect(replies(script)).toEqual(["unknown", '(:reason-unknown "work limit")', "sat"]);
  });

  it("an interruption", () => {
    const running = interpreter().feed(`${FACTORING} (check-sat) ${AFTER}`);
    const texts = [];
    for (const reply of running.steps()) {
      if (reply !== undefined) texts.push(reply.text);
      else if (texts.length === 0) running.interrupt();
    }
    expect(texts).toEqual(["unknown", "(:reason-unknown interrupted)", "sat"]);
  });

  it("a definition that explodes", () => {
    const tower = range(60, (i) => `(define-fun f${i + 1} ((v (_ BitVec 8))) (_ BitVec 8) (f${i} (f${i} v)))`);
    const script = `${BYTES} (define-fun f0 ((v (_ BitVec 8))) (_ BitVec 8) (bvmul v y)) ${tower}
      (push 1) (assert (= x (f60 x)))`;
    const stop = vi.fn().mockReturnValueOnce(undefined).mockReturnValueOnce("memory limit");
    expect(
      replies(`${script} (assert unread) (check-sat) (get-info :reason-unknown) (pop 1) (assert false) (check-sat)`, {
        stop,
      }),
    ).toEqual([expect.stringContaining("abandoned: memory limit"), "unknown", "(:reason-unknown memout)", "unsat"]);
  });

  describe("a timeout that strikes while assertions are being read", () => {
    const LARGE = `${BYTES} (push 1) ${range(20_000, (i) => `(assert (bvule x (_ bv${i % 256} 8)))`)}
      (assert false) (check-sat)`;

    /** Reading takes 100 ms of a fake clock between two polls, until the first reply. */
    function slowly(script) {
      let now = 0;
      let pace = 100;
      vi.spyOn(Date, "now").mockImplementation(() => now);
      const stop = () => {
        now += pace;
      };
      const running = interpreter({ timeout: 250, stop }).feed(script).close();
      const log = [];
      for (const reply of running.steps()) {
        if (reply !== undefined) log.push([reply.text, now]);
        pace = 0;
      }
      return { log, running };
    }

    it("is answered on time, and ends a script that has nothing more to ask", () => {
      const { log, running } = slowly(`${LARGE} (exit)`);
      expect(log).toEqual([["unknown", 300]]);
      expect(running.solver.assertions.length).toBeLessThan(10_000);
    });

    it("loses no assertion", () => {
      const { log, running } = slowly(`${LARGE} (get-info :reason-unknown) (check-sat)`);
      expect(log.map(([text]) => text)).toEqual(["unknown", "(:reason-unknown timeout)", "unsat"]);
      expect(running.solver.assertions.length).toBe(20_001);
    });

    it("keeps the replies in order", () => {
      const { log } = slowly(LARGE.replace("(check-sat)", '(echo "first") (check-sat)'));
      expect(log.map(([text]) => text)).toEqual(['"first"', "unknown"]);
    });
  });
});
