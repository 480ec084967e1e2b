/** Assertions over variables a to z of one width. In them, #N is the constant N, and #^K is 2^K. */
export interface Statement {
  readonly name: string;
  readonly expected: "sat" | "unsat";
  assertions(width: number): string[];
}

const sat = (name: string, assertions: Statement["assertions"]): Statement => ({ name, expected: "sat", assertions });
const unsat = (name: string, assertions: Statement["assertions"]): Statement => ({
  name,
  expected: "unsat",
  assertions,
});

/** A fixed odd constant with bits all over the width. */
const odd = (width: number, salt: number) => BigInt.asUintN(width, 0x9e3779b97f4a7c15n ** BigInt(70 + salt)) | 1n;
const isOdd = (term: string) => `(= ((_ extract 0 0) ${term}) #b1)`;
const low = (count: number, term: string) => `((_ extract ${count - 1} 0) ${term})`;
const chain = (count: number, link: (from: string, to: string, i: number) => string) =>
  Array.from({ length: count }, (_, i) => link("abcdefghijklm"[i], "abcdefghijklm"[i + 1], i));

export const statements: readonly Statement[] = [
  unsat("a difference of cubes", () => ["(distinct (- (* a a a) (* b b b)) (* (- a b) (+ (* a a) (* a b) (* b b))))"]),
  unsat("two sums of squares", () => [
    "(= u (- (* a c) (* b d)))",
    "(= v (+ (* a d) (* b c)))",
    "(distinct (+ (* u u) (* v v)) (* (+ (* a a) (* b b)) (+ (* c c) (* d d))))",
  ]),
  unsat("the inverse of a product", () => [
    "(= (* a x) #1)",
    "(= (* b y) #1)",
    "(= (* a b z) #1)",
    "(distinct z (* x y))",
  ]),
  unsat("a unit cancels", () => ["(= (* a b) #1)", "(= (* a x) (* a y))", "(bvult x y)"]),
  unsat("two odd factors cancel", () => [isOdd("a"), isOdd("b"), "(= (* a b x) (* b y a))", "(distinct x y)"]),
  unsat("a factor that is odd by its shape cancels", () => ["(= (* (+ a a #1) x) (* (+ a a #1) y))", "(distinct x y)"]),
  unsat("a factor that is odd by a mask cancels", () => ["(= (* (bvor a #1) x) (* (bvor a #1) y))", "(bvugt x y)"]),
  unsat("an odd sum cancels", () => [
    isOdd("(+ a b)"),
    "(= (* (+ a b) x) (* (+ a b) (+ y #3)))",
    "(distinct (- x y) #3)",
  ]),
  unsat("twice an odd factor cancels but for the top bit", (w) => [
    `(= ${low(2, "a")} #b10)`,
    "(= (* a x) (* a y))",
    `(distinct ${low(w - 1, "x")} ${low(w - 1, "y")})`,
  ]),
  unsat("cancelling under a disjunction", () => [
    isOdd("a"),
    "(or (= (* a x) (* a y)) (and (= (* b c) #1) (= (* b x) (* b y))))",
    "(or (bvult x y) (= (+ y #1) x))",
  ]),
  unsat("an inverse chosen by a condition", () => [
    "(= (* (ite (bvult c d) a b) x) #1)",
    "(= (* a y) #1)",
    "(= (* b z) #1)",
    "(distinct x y)",
    "(distinct x z)",
  ]),
  unsat("equal ratios are transitive", () => [
    isOdd("d"),
    "(= (* a d) (* b c))",
    "(= (* c f) (* d e))",
    "(distinct (* a f) (* b e))",
  ]),
  unsat("an invertible matrix has no kernel", () => [
    "(= (- (* a d) (* b c)) #1)",
    "(= (+ (* a x) (* b y)) #0)",
    "(= (+ (* c x) (* d y)) #0)",
    "(or (distinct x #0) (distinct y #0))",
  ]),
  unsat("an idempotent is 0 or 1", () => ["(= (* x x) x)", "(bvugt x #1)"]),
  unsat("a cubic Newton step", (w) => [
    `(= ${low(Math.ceil(w / 3), "(* a x)")} (_ bv1 ${Math.ceil(w / 3)}))`,
    "(= e (- #1 (* a x)))",
    "(distinct (* a x (+ #1 e (* e e))) #1)",
  ]),
  unsat("two Newton steps", (w) => [
    `(= ${low(w / 4, "(* a x)")} (_ bv1 ${w / 4}))`,
    "(= y (* x (- #2 (* a x))))",
    "(distinct (* a y (- #2 (* a y))) #1)",
  ]),
  unsat("an odd square is 1 modulo 8", () => [isOdd("x"), `(distinct ${low(3, "(* x x)")} #b001)`]),
  unsat("no square ends in 101", (w) => [`(= (* x x) #${(odd(w, 1) & ~7n) | 5n})`]),
  unsat("no sum of three squares ends in 111", (w) => [`(= (+ (* x x) (* y y) (* z z)) #${odd(w, 2) | 7n})`]),
  unsat("1 has four square roots", (w) => [
    "(= (* x x) #1)",
    `(distinct x #1 #-1 (+ #^${w - 1} #1) (- #^${w - 1} #1))`,
  ]),
  unsat("a permutation polynomial is injective", () => ["(= (+ (* #2 x x) x) (+ (* #2 y y) y))", "(distinct x y)"]),
  unsat("a linear system with even coefficients", () => [
    "(= (+ (* #6 x) (* #10 y) (* #4 z)) #8)",
    "(= (+ (* #2 x) (* #14 y) (* #12 z)) #4)",
    "(= (+ (* #12 x) (* #20 y) (* #24 z)) #20)",
  ]),
  sat("a solvable system with even coefficients", (w) => {
    const term = (row: number, i: number) =>
      `(* #${odd(w, 4 * row + i) << BigInt((row + i) % 3)} (- ${"xyzu"[i]} #${odd(w, 20 + i)}))`;
    return [0, 1, 2].map((row) => `(= (+ ${[0, 1, 2, 3].map((i) => term(row, i)).join(" ")}) #0)`);
  }),
  sat("a cube root", (w) => [`(= (* x x x) #${odd(w, 4)})`]),
  sat("an even square root", (w) => [`(= (* x x) #${(odd(w, 5) << 5n) ** 2n})`, `(bvugt x #^${w - 2})`]),
  sat("a root of a quartic", (w) => [
    `(= (+ (* x x x x) (* #6 x x) (* #5 x)) #${odd(w, 6) ** 4n + 6n * odd(w, 6) ** 2n + 5n * odd(w, 6)})`,
  ]),
  sat("a sum and a product", (w) => [`(= (+ x y) #${odd(w, 7) + odd(w, 8)})`, `(= (* x y) #${odd(w, 7) * odd(w, 8)})`]),
  sat("a point on a circle", (w) => [
    `(= (+ (* x x) (* y y)) #${odd(w, 9) ** 2n + 36n})`,
    "(bvugt x #100)",
    "(bvugt y x)",
  ]),
  sat("two quadrics", (w) => [
    `(= (+ (* x x) (* x y) (* z z)) #${odd(w, 9) ** 2n + odd(w, 9) * 6n + 25n})`,
    `(= (+ (* y y) (* x z)) #${36n + 5n * odd(w, 9)})`,
  ]),
  sat("zero divisors", () => ["(= (* a b) #0)", "(bvugt a #9)", "(bvugt b a)", "(distinct (* a a) #0)"]),
  sat("a mixer with uneven shifts", (w) => [
    `(= a (* (bvxor x (bvlshr x #${w / 2 - 3})) #${odd(w, 10)}))`,
    `(= b (+ (bvxor a (bvshl a #7)) #${odd(w, 11)}))`,
    `(= c (* ((_ rotate_left 11) (bvnot b)) #${odd(w, 12)}))`,
    "(= d (+ c (bvshl c #3)))",
    `(= (bvxor d (bvlshr d #5)) #${odd(w, 13)})`,
  ]),
  sat("a mixer with one of two outputs", (w) => [
    `(= a (* (bvxor x (bvlshr x #9)) #${odd(w, 14)}))`,
    `(= b (* (bvxor a (bvlshr a #13)) #${odd(w, 15)}))`,
    `(or (= b #${odd(w, 16)}) (= b #${odd(w, 17)}))`,
    "(distinct x #0)",
  ]),
  sat("a mixer with a window for its output", (w) => [
    `(= a (* (bvxor x (bvlshr x #9)) #${odd(w, 14)}))`,
    `(bvult (- (* (bvxor a (bvlshr a #13)) #${odd(w, 15)}) #${odd(w, 16)}) #1000)`,
  ]),
  sat("a mixer with a quadratic step", (w) => [
    "(= a (bvxor x (bvlshr x #11)))",
    "(= b (* a (+ a a #1)))",
    `(= (bvxor b (bvlshr b #7)) #${odd(w, 18)})`,
  ]),
  unsat("a strict cycle", () => [...chain(10, (from, to) => `(bvult ${from} ${to})`), "(bvule k a)"]),
  unsat("a signed cycle", () => [...chain(8, (from, to) => `(bvsle ${from} ${to})`), "(bvslt i a)"]),
  unsat("nested ranges", () => [
    "(bvule a b)",
    "(bvule b (+ b n))",
    "(bvule (+ b n) (+ a m))",
    "(bvule a (+ a m))",
    "(bvult m n)",
  ]),
  unsat("a ring buffer", () => ["(bvult (- x a) (- b a))", "(bvule (- b a) (- c a))", "(bvuge (- x a) (- c a))"]),
  unsat("a chain of records with headers", () => [
    ...chain(8, (from, to, i) => {
      const [body, end] = [`(+ ${from} #16)`, `(+ ${from} #16 ${"nopqrstu"[i]})`];
      return `(and (bvule ${from} ${body}) (bvule ${body} ${end}) (bvule ${end} ${to}))`;
    }),
    "(bvule i a)",
  ]),
  unsat("buffers in either order", () => [
    "(bvule a (+ a n))",
    "(bvule b (+ b m))",
    "(or (bvule (+ a n) b) (bvule (+ b m) a))",
    "(bvult (- x a) n)",
    "(bvult (- x b) m)",
  ]),
  unsat("windows on one multiple", (w) => [
    `(bvule a (* #${odd(w, 1)} x))`,
    `(bvule (* #${odd(w, 1)} x) b)`,
    "(bvult b a)",
  ]),
  unsat("steep slopes", (w) => [`(bvult x #^${w - 11})`, "(bvult (+ (* #1001 x) #9) (+ (* #977 x) #4))"]),
  unsat("falling slopes", (w) => [`(bvult x #^${w - 5})`, "(bvule (- #-1 (* #3 x)) (- #-9 (* #7 x)))"]),
  unsat("a window that many laps miss", (w) => [
    `(bvule x #^${w / 2})`,
    `(bvult (- (* #${(1n << BigInt(w - 2)) + 1n} x) #^${w - 3}) #^${w - 4})`,
  ]),
  unsat("an aligned address in an unaligned gap", () => [
    `(= ${low(4, "x")} #x0)`,
    `(= ${low(4, "a")} #x1)`,
    "(bvult (- x a) #15)",
  ]),
  unsat("the high half orders words", (w) => [
    "(bvule x y)",
    `(bvugt ((_ extract ${w - 1} ${w / 2}) x) ((_ extract ${w - 1} ${w / 2}) y))`,
  ]),
  unsat("a bound on a word bounds its middle", (w) => [
    `(bvult (+ (* #5 x) #2) #^${w / 2})`,
    `(bvult x #^${w - 3})`,
    `(distinct ((_ extract ${w - 4} ${w / 2}) x) (_ bv0 ${w / 2 - 3}))`,
  ]),
  sat("a sparse solution with an even coefficient", (w) => [
    `(bvule (- (* #${4n * odd(w, 2)} x) #${4n * odd(w, 2) * odd(w, 3) - 77n}) #^${w / 2 - 2})`,
    `(bvule (- x #${odd(w, 3) - 1000n}) #^${w / 2 - 2})`,
  ]),
  sat("a sparse solution between two multiples", (w) => [
    `(bvule (- (* #${odd(w, 4)} x) #${odd(w, 4) * odd(w, 5) - 5n}) #^${w / 2 - 2})`,
    `(bvule (- (* #${odd(w, 6)} x) #${odd(w, 6) * odd(w, 5) - 900n}) #^${w / 2 - 2})`,
  ]),
  sat("a sparse aligned solution", (w) => [
    `(bvule (- (* #${odd(w, 7)} x) #${odd(w, 7) * 8n * odd(w, 8) - 77n}) #^${w / 2})`,
    `(bvule (- x #${8n * odd(w, 8) - 1000n}) #^${w / 2})`,
    `(= ${low(3, "x")} #b000)`,
  ]),
  unsat("a large product in two orders", () => [
    "(= u (+ a b c d #1))",
    "(= v (- (+ e f) g #3))",
    "(distinct (* (* u u) (* v (+ u v))) (+ (* u (* u (* u v))) (* (* u v) (* v u))))",
  ]),
  unsat("a binomial of degree 12", () => [
    "(= u (* (+ a b) (+ a b) (+ a b)))",
    "(= v (+ (* a a a) (* #3 a b (+ a b)) (* b b b)))",
    "(distinct (* (* u u) (* u u)) (* v (* v (* v v))))",
  ]),
  unsat("an odd square cancels", () => [isOdd("a"), "(= (* a a x) (* a a y))", "(distinct x y)"]),
  unsat("an odd product has odd factors that cancel", () => [
    isOdd("(* a b)"),
    "(= (* b x) (* b y))",
    "(distinct x y)",
  ]),
  unsat("a factor that is odd by a remainder cancels", () => [
    "(= (bvurem a #2) #1)",
    "(= (+ (* a x) c) (+ (* y a) c))",
    "(bvslt x y)",
  ]),
  unsat("a factor that is odd by a test cancels", () => [
    "(distinct (bvand a #1) #0)",
    "(= (* a x) #0)",
    "(bvugt x #0)",
  ]),
  unsat("a factor that is odd by a quadratic cancels", () => [
    "(= u (+ (* a a) a #1))",
    "(= (* u x) (* u y))",
    "(distinct x y)",
  ]),
  unsat("an even number has no inverse", () => ["(= (* (+ a a) x) (+ b b #1))"]),
  unsat("the inverse of the inverse", () => [
    "(= (* a b) #1)",
    "(= (* b c) #1)",
    "(= (* c d) #1)",
    "(or (distinct a c) (distinct b d))",
  ]),
  unsat("an affine map is undone", () => ["(= (* a b) #1)", "(= y (+ (* a x) c))", "(distinct x (* b (- y c)))"]),
  unsat("a Newton step from a shift", (w) => [
    `(= (bvshl (- (* a x) #1) #${w / 2}) #0)`,
    "(distinct (* a x (- #2 (* x a))) #1)",
  ]),
  unsat("a Newton step on some bits", (w) => [
    `(= ${low(w / 4, "(* a x)")} (_ bv1 ${w / 4}))`,
    `(distinct ${low(w / 2, "(* a x (- #2 (* x a)))")} (_ bv1 ${w / 2}))`,
  ]),
  unsat("congruent numbers have more congruent squares", (w) => [
    `(= ${low(w - 1, "x")} ${low(w - 1, "y")})`,
    "(distinct (* x x) (* y y))",
  ]),
  unsat("cubing is injective on odd numbers", () => [isOdd("x"), "(= (* x x x) (* y y y))", "(distinct x y)"]),
  sat("a Newton step from too few bits", (w) => [
    `(= ${low(w / 2 - 1, "(* a x)")} (_ bv1 ${w / 2 - 1}))`,
    "(distinct (* a x (- #2 (* x a))) #1)",
  ]),
  sat("an inverse in a range", (w) => ["(= (* a x) #1)", `(bvult (- a #${odd(w, 1)}) #50)`, `(bvugt x #^${w - 1})`]),
  sat("a square root in one quarter", (w) => [
    `(= (* x x) #${odd(w, 2) ** 2n})`,
    `(bvult (- x #^${w - 1}) #^${w - 2})`,
  ]),
  sat("a square root of one of several", (w) => [
    `(or (= (* x x) #${odd(w, 3) | 7n}) (= (+ (* x x) #4) #${odd(w, 2) ** 2n + 4n}))`,
    "(bvugt x #9)",
  ]),
  sat("equal squares", () => ["(= (* x x) (* y y))", "(distinct x y (bvneg y))", isOdd("x")]),
  sat("equal multiples with large factors", (w) => [
    "(= (* a x) (* a y))",
    `(bvult x y)`,
    `(bvult y #^${w - 4})`,
    "(distinct (* a x) #0)",
  ]),
  sat("a Pythagorean triple", (w) => [
    "(= (+ (* x x) (* y y)) (* z z))",
    `(bvugt x #^${w / 2})`,
    "(bvugt y x)",
    "(bvugt z y)",
  ]),
  sat("a keyed mixer", (w) => [
    `(= a (* (bvxor (+ x #${odd(w, 1)}) #${odd(w, 2)}) #${odd(w, 3)}))`,
    "(= b (- (bvxor a (bvlshr a #15)) #77))",
    "(= c (bvxor b (bvand (bvshl b #7) #2636928640)))",
    `(= (bvneg (bvxor c (bvlshr c #1))) #${odd(w, 4)})`,
  ]),
  sat("a Feistel network", (w) => [
    `(= a (bvxor x (* y y #${odd(w, 1)})))`,
    "(= b (+ y (bvor (bvlshr a #3) (* a #9))))",
    "(= c (bvxor a (bvudiv b #7)))",
    `(= b #${odd(w, 2)})`,
    `(= c #${odd(w, 3)})`,
  ]),
  sat("a mixer whose product overflows the modulus", (w) => [
    `(= a (bvxor x (bvlshr x #${w / 2})))`,
    `(= b (* a #${8n * odd(w, 5)}))`,
    `(= (bvxor b (bvlshr b #${w / 2})) #${((b) => b ^ (b >> BigInt(w / 2)))(BigInt.asUintN(w, 8n * odd(w, 6)))})`,
  ]),
  unsat("slopes over several laps", (w) => [
    `(bvult (- x #^${w - 1}) #^${w - 4})`,
    "(bvult (+ (* #6 x) #11) (+ (* #2 x) #3))",
  ]),
  unsat("slopes with a free offset", (w) => [
    `(bvult x #^${w - 4})`,
    `(bvult y #^${w - 2})`,
    "(bvult (+ (* #5 x) y #1) (+ (* #3 x) y))",
  ]),
  unsat("signed slopes", (w) => [`(bvslt x #^${w - 5})`, "(bvsge x #0)", "(bvslt (+ (* #9 x) #1) (- (* #4 x) #6))"]),
  unsat("a scaled window with a free offset", (w) => [
    `(bvule x #^${w / 2 - 2})`,
    "(bvult y #100)",
    `(bvult (- (+ (* #12345 x) y) #${12345n * 999n + 100n}) #12000)`,
  ]),
  unsat("a sum of bytes", () =>
    [..."abcd"].map((name) => `(bvult ${name} #256)`).concat("(bvult (+ a b c d) (+ a c))"),
  ),
  sat("a sparse signed solution", (w) => [
    `(bvsle (- (* #${odd(w, 4)} x) #${odd(w, 4) * odd(w, 5) - 5n} #^${w - 1}) (+ #^${w - 1} #^${w / 2 - 2}))`,
    `(bvuge x #${odd(w, 5) - 70n})`,
    `(bvult x #${odd(w, 5) + (1n << BigInt(w / 2 - 2))})`,
  ]),
  sat("a sparse solution between two bounds", (w) => {
    const product = BigInt.asUintN(w, odd(w, 6) * odd(w, 7));
    return [
      `(bvuge (* #${odd(w, 6)} x) #${product - 99n})`,
      `(bvule (* #${odd(w, 6)} x) #${product + (1n << BigInt(w / 2 - 2))})`,
      `(bvuge x #${odd(w, 7) - (1n << BigInt(w / 2 - 2))})`,
      `(bvule x #${odd(w, 7) + 70n})`,
    ];
  }),
  unsat("quotients of operands that are equal by cases", () => [
    "(bvule a b)",
    "(= c (ite (bvult b a) d a))",
    "(distinct (bvudiv c x) (bvudiv a x))",
  ]),
  unsat("shifts by amounts that bound each other", () => [
    "(bvule a b)",
    "(bvule b a)",
    "(bvult (bvlshr x a) (bvlshr x b))",
  ]),
  unsat("a sum by and and or", () => ["(distinct (+ x y) (+ (bvxor x y) (* #2 (bvand x y))))"]),
];

/** The statement as an SMT-LIB script. */
export function scriptOf(statement: Statement, width: number): string {
  const constant = (value: bigint) => `(_ bv${BigInt.asUintN(width, value)} ${width})`;
  const assertions = statement.assertions(width).map((text) =>
    text
      .replace(/\(([-+*]) /g, (_, sign) => `(${{ "+": "bvadd", "-": "bvsub", "*": "bvmul" }[sign as "+"]} `)
      .replace(/#\^(\d+)/g, (_, exponent) => constant(1n << BigInt(exponent)))
      .replace(/#(-?\d+)/g, (_, digits) => constant(BigInt(digits))),
  );
  const names = [...new Set(assertions.join(" ").match(/(?<= )[a-z](?=[ )])/g))].sort();
  const declarations = names.map((name) => `(declare-const ${name} (_ BitVec ${width}))`);
  return [...declarations, ...assertions.map((text) => `(assert ${text})`), "(check-sat)"].join("\n");
}
