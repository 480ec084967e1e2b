/** Large scripts in the styles that tools write. Each has about `count` applications. */
const HEADER = "(set-logic QF_AUFBV)\n(declare-const x (_ BitVec 32))\n(declare-const y (_ BitVec 32))\n";
const OPERATORS = ["bvadd", "bvand", "bvxor", "bvor", "bvsub", "bvmul", "bvshl"];

function lines(count: number, line: (i: number, op: string, earlier: number) => string): string {
  return Array.from({ length: count }, (_, i) =>
    line(i + 1, OPERATORS[i % OPERATORS.length], i - ((i * 7919) % Math.min(i + 1, 97))),
  ).join("\n");
}

export const SCRIPT_STYLES: Record<string, (count: number) => string> = {
  "nested lets": (count) =>
    `${HEADER}(assert (let ((?v_0 x))\n${lines(count, (i, op, j) => `(let ((?v_${i} (${op} ?v_${i - 1} ?v_${j})))`)}` +
    ` (= y ?v_${count})${")".repeat(count + 2)}\n`,
  "defined constants": (count) =>
    `${HEADER}(define-fun e0 () (_ BitVec 32) x)\n` +
    lines(count, (i, op, j) => `(define-fun e${i} () (_ BitVec 32) (${op} e${i - 1} e${j}))`),
  "small assertions": (count) =>
    `${HEADER}(declare-const v0 (_ BitVec 32))\n` +
    lines(
      count / 2,
      (i, op, j) => `(declare-fun v${i} () (_ BitVec 32))\n(assert (bvule v${i} (${op} v${j} (_ bv${i % 1000} 32))))`,
    ),
  "functions of a state": (count) =>
    `${HEADER}(declare-sort |top_s| 0)\n(declare-fun |top#0| (|top_s|) (_ BitVec 32))\n` +
    lines(
      count / 4,
      (i, op, j) =>
        `(define-fun |top#${i}| ((state |top_s|)) (_ BitVec 32) ` +
        `(${op} (|top#${i - 1}| state) (|top#${j}| state))) ; $${op}`,
    ) +
    [0, 1, 2].map((step) => `\n(declare-const s${step} |top_s|) (assert (= x (|top#${count / 4}| s${step})))`).join(""),
  "one deep term": (count) =>
    `${HEADER}(assert (= y ${lines(count, (_, op) => `(${op} #x0000002a`)} x${")".repeat(count + 2)}\n`,
};

/** Large satisfiable queries that need little search. Each has about `count` applications. */
export const EASY_QUERIES: Record<string, (count: number) => string> = {
  "single assignments": (count) =>
    `${HEADER}(declare-const v0 (_ BitVec 32))\n` +
    lines(
      count / 2,
      (i, op, j) => `(declare-fun v${i} () (_ BitVec 32))\n(assert (= v${i} (${op} v${i - 1} (bvadd x v${j}))))`,
    ),
  "bounded variables": (count) =>
    HEADER +
    lines(
      count / 3,
      (i) =>
        `(declare-fun v${i} () (_ BitVec 8))\n` +
        `(assert (and (bvult v${i} (_ bv${100 + (i % 100)} 8)) (bvugt v${i} (_ bv${i % 50} 8))))`,
    ),
  implications: (count) =>
    `${HEADER}(declare-const p0 Bool)\n(declare-const q0 Bool)\n` +
    lines(
      count / 3,
      (i, _, j) =>
        `(declare-const p${i} Bool)\n(declare-const q${i} Bool)\n` +
        `(assert (or p${i} q${j} (not p${i - 1})))\n(assert (=> (and p${i} q${i}) (xor p${j} q${i - 1})))`,
    ),
  "nested lets": (count) => SCRIPT_STYLES["nested lets"](count),
  "one deep term": (count) => SCRIPT_STYLES["one deep term"](count),
  "functions of a state": (count) => SCRIPT_STYLES["functions of a state"](count),
};

function wide(width: number, assertions: string): string {
  return `${[..."xyz"].map((name) => `(declare-const ${name} (_ BitVec ${width}))`).join("")}${assertions}`;
}

/** Queries of any width that need their circuits. */
export const WIDE_QUERIES: Record<string, (width: number) => string> = {
  multiplier: (width) =>
    wide(
      width,
      `(assert (= (bvxor (bvmul x y) (bvlshr x (_ bv${width / 2} ${width}))) (bvnot (bvand (bvmul y y) z))))` +
        "(assert (= (bvmul z (bvxor z x)) (bvor (bvmul x x) y)))" +
        `(assert (= ((_ extract ${width - 1} ${width - 8}) (bvmul x z)) #xa5))`,
    ),
  divider: (width) =>
    wide(
      width,
      "(assert (bvugt (bvudiv (bvxor x (bvurem z y)) (bvor y z)) (bvudiv (bvor x z) y)))(assert (bvugt y (bvlshr x z)))",
    ),
  shifter: (width) => wide(width, "(assert (bvugt (bvlshr (bvand (bvshl x y) z) y) (bvor x (bvashr z x))))"),
};
