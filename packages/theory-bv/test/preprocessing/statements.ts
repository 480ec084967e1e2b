const zeroSafe = (op: string, a: string, b: string) => `(ite (= ${b} 0) 0 (${op} ${a} ${b}))`;
const mix = (x: string) => `(* (^ ${x} (>> ${x} 7)) 0x9e3779b1)`;
const xorshift = (x: string) => `(^ (^ ${x} (<< ${x} 13)) (>> (^ ${x} (<< ${x} 13)) 17))`;
const newton = (x: string) => `(* ${x} (- 2 (* a ${x})))`;
const low = (x: string) => `(zfit (lo ${x}))`;
const high = (x: string) => `(zfit (hi ${x}))`;

/** Formulas that are valid at even widths from 32 on, and that preprocessing proves without an engine. */
export const theorems: readonly string[] = [
  // Polynomials
  "(= (* (+ x y) (+ x y) (+ x y)) (+ (* x x x) (* 3 x x y) (* 3 x y y) (* y y y)))",
  "(= (* (+ (* a a) (* b b)) (+ (* c c) (* d d))) " +
    "(+ (* (- (* a c) (* b d)) (- (* a c) (* b d))) (* (+ (* a d) (* b c)) (+ (* a d) (* b c)))))",
  "(= (+ (* a d) (* b c)) (- (* (+ a b) (+ c d)) (* a c) (* b d)))",
  "(= (/ z (* x (+ y 1))) (/ z (+ x (* y x))))",
  "(!= (* x (+ y 1)) (+ (* x y) x 1))",
  "(!= (+ (* 2 x y) (* 4 z)) (+ (* 6 a) 1))",
  `(= (- 1 (* a ${newton("x")})) (* (- 1 (* a x)) (- 1 (* a x))))`,
  "(= (lsb (* x (+ x 1))) (lsb 0))",
  "(= (* (~ x) (~ y)) (+ (* x y) x y 1))",
  "(= (* (ite p x (neg x)) (ite p x (neg x))) (* x x))",
  "(= (* (ite p x y) (ite p y x)) (* x y))",
  "(=> (= (+ a (* b b)) (* c c)) (= a (* (- c b) (+ c b))))",
  "(=> (and (= (* a a) b) (= (* b b) c)) (= (* (* a a) (* a a)) c))",
  // Shifts and slices
  "(= (<< (+ x y) z) (+ (<< x z) (<< y z)))",
  "(= (* (<< x a) (<< y b)) (<< (<< (* x y) b) a))",
  "(= (<< (neg x) z) (neg (<< x z)))",
  "(= (* x 10) (+ (<< x 3) (<< x 1)))",
  "(= (lo (* x (+ y z))) (+ (* (lo x) (lo y)) (* (lo z) (lo x))))",
  `(= (* x x) (+ (* ${low("x")} ${low("x")}) (<< (* 2 ${low("x")} ${high("x")}) H)))`,
  `(= (* (zext x) (zext y)) (+ (zext (* ${low("x")} ${low("y")})) ` +
    `(<< (+ (zext (* ${low("x")} ${high("y")})) (zext (* ${high("x")} ${low("y")}))) (zext H)) ` +
    `(concat (* ${high("x")} ${high("y")}) 0)))`,
  "(= (* (sext x) (sext y)) (- (* (zext x) (zext y)) (concat (+ (ite (<s x 0) y 0) (ite (<s y 0) x 0)) 0)))",
  "(= (>> (| x y) z) (| (>> x z) (>> y z)))",
  "(=> (and (< a W) (< b W)) (= (>> (>> x a) b) (>> x (+ b a))))",
  `(= (* x (& y 0xffffffff)) (+ ${Array.from({ length: 32 }, (_, i) => `(ite (= (lsb (>> y ${i})) (lsb 1)) (<< x ${i}) 0)`).join(" ")}))`,
  "(= (* a (ext_rotate_right (+ x (+ y z)) 1)) (* a (ext_rotate_right (+ (+ z x) y) 1)))",
  // Mixed Boolean-arithmetic
  "(= (- x y) (- (^ x y) (* 2 (& (~ x) y))))",
  "(= (+ x y z) (+ (^ x y z) (* 2 (| (& x y) (& y z) (& x z)))))",
  "(= (* (+ (| x y) (& x y)) z) (+ (* x z) (* y z)))",
  "(= (^ (& x y) (& (~ x) z)) (^ z (& x (^ y z))))",
  "(= (+ (& x 0x55555555) (| x 0x55555555)) (+ x 0x55555555))",
  "(= (& (+ (^ x y) (* 2 (& x y))) z) (& z (+ y x)))",
  "(= (+ (& x (neg x)) (& x (- x 1))) x)",
  // Division and overflow
  `(=> (!= y 0) (= x (+ (* y ${zeroSafe("/", "x", "y")}) ${zeroSafe("%", "x", "y")})))`,
  "(= (+ (* (bvsdiv x y) y) (bvsrem x y)) x)",
  "(= (- (+ x z) (* y (/ x y))) (+ z (% x y)))",
  `(= (or (= x 0) (= ${zeroSafe("/", "(* x y)", "x")} y)) (<= x (/ -1 y)))`,
  "(= (= (hi (* (zext x) (zext y))) 0) (= (* (zext y) (zext x)) (zext (* x y))))",
  "(= (= (>> (* (zext x) (zext y)) (zext W)) (zext 0)) (not (bvumulo y x)))",
  "(= (< (zext -1) (+ (zext x) (zext y))) (< (~ x) y))",
  "(= (= (+ (zext x) (zext y)) (zext (+ x y))) (<= y (+ x y)))",
  "(= (<= (zext x) (- (zext -1) (zext y))) (not (bvuaddo x y)))",
  "(= (= (* (sext x) (sext y)) (sext (* x y))) (not (bvsmulo x y)))",
  "(= (= (+ (sext x) (sext y)) (sext (+ x y))) (not (bvsaddo x y)))",
  "(=> (and (!= y 0) (<= x (/ -1 y))) (= (% (* x y) y) 0))",
  "(=> (<= x 1000) (= (/ (* x 1000000) 1000) (* 1000 x)))",
  "(=> (and (!= y 0) (= (/ (* x y) y) x) (<= z (+ z (* x y)))) (= (% (+ (* x y) z) y) (% z y)))",
  // Equations
  `(=> (= ${mix(mix("x"))} ${mix(mix("y"))}) (= x y))`,
  `(=> (= ${xorshift("x")} ${xorshift("y")}) (= x y))`,
  `(=> (= ${mix(`(+ 5 ${xorshift("x")})`)} ${mix(`(+ 5 ${xorshift("77")})`)}) (= x 77))`,
  "(=> (and (= (+ (* 3 x) (* 5 y)) 13) (= (+ (* 6 x) (* 7 y)) 20)) (= (* x y) 2))",
  "(=> (and (= (+ (* a b) (* c d)) 1) (= (+ (* a b) (* 2 c d)) 3)) (= (* c d) 2))",
  "(=> (and (= (lsb a) (lsb 1)) (= (* a x) 0)) (= x 0))",
  "(=> (= (* (| a 1) x) (* (| a 1) y)) (= x y))",
  // Ranges
  "(=> (and (< x 1000) (< y 1000)) (< (* x y) 1000000))",
  "(=> (and (<= x y) (< y 256)) (not (bvumulo x y)))",
  "(=> (and (<=s -2 x) (<=s x 5)) (<= (* 3 (+ x 10)) 45))",
  "(=> (and (<=s 0 x) (<s 0 y)) (= (bvsdiv x y) (/ x y)))",
  "(< (+ (% x 10) (& y 7)) 17)",
];

/** Formulas that preprocessing satisfies without an engine. */
export const puzzles: readonly string[] = [
  `(= ${mix(xorshift(mix("x")))} 12345)`,
  "(and (= (+ (* 6 x) (* 10 y) (* 4 z)) 2) (= (+ (* 3 x) (* 7 y)) 5))",
  "(and (<= (/ a b) (* c c)) (= (+ x (* c c c)) 9))",
  "(and (= (hi x) (hi 7)) (= (lo x) (* (lo y) (lo y))))",
];
