// Statements about contract arithmetic, with model-labelled answers that hold at every width from 8 bits up.

/** If all of `given` hold, then so does `claim`; unless the statement is `wrong`. */
export interface Statement {
  readonly name: string;
  readonly given: readonly string[];
  readonly claim: string;
  readonly wrong?: boolean;
}

const holds = (name: string, given: string[], claim: string): Statement => ({ name, given, claim });
const fails = (name: string, given: string[], claim: string): Statement => ({ name, given, claim, wrong: true });

/** An SMT-LIB script that is unsatisfiable if the statement holds. Single letters are words, and so are numerals. */
export function script({ given, claim }: Statement, width: number): string {
  const word = `(_ BitVec ${width})`;
  const literal = (value: bigint) => `(_ bv${value} ${width})`;
  const twice = (x: string) => `((_ zero_extend ${width}) ${x})`;
  const low = (x: string) => `((_ extract ${width - 1} 0) ${x})`;
  const define = (name: string, parameters: string, sort: string, body: string) =>
    `(define-fun ${name} (${[...parameters].map((one) => `(${one} ${word})`).join(" ")}) ${sort} ${body})`;
  const formulas = [...given, `(not ${claim})`].map((text) => text.replace(/\b\d+\b/g, (n) => literal(BigInt(n))));
  const letters = new Set(formulas.join(" ").match(/\b[a-z]\b/g));
  return [
    ...[...letters].map((letter) => `(declare-const ${letter} ${word})`),
    `(declare-fun balance (${word}) ${word})`,
    `(declare-const store0 (Array ${word} ${word}))`,
    define("MAX", "", word, literal(2n ** BigInt(width) - 1n)),
    define("MIN", "", word, literal(2n ** BigInt(width - 1))),
    define("HALF", "", word, literal(2n ** BigInt(width / 2))),
    define("UNIT", "", word, literal(10n ** BigInt(Math.ceil(width / 15)))),
    define("WIDTH", "", word, literal(BigInt(width))),
    define("fits", "xy", "Bool", "(not (bvumulo x y))"),
    define("adds", "xy", "Bool", "(bvuge (bvadd x y) x)"),
    define("down", "xyz", word, "(bvudiv (bvmul x y) z)"),
    define(
      "ceil",
      "xy",
      word,
      `(bvadd (bvudiv x y) (ite (= (bvurem x y) ${literal(0n)}) ${literal(0n)} ${literal(1n)}))`,
    ),
    define("up", "xyz", word, "(ceil (bvmul x y) z)"),
    define("full", "xyz", word, low(`(bvudiv (bvmul ${twice("x")} ${twice("y")}) ${twice("z")})`)),
    define("mulmod", "xyz", word, low(`(bvurem (bvmul ${twice("x")} ${twice("y")}) ${twice("z")})`)),
    define("addmod", "xyz", word, low(`(bvurem (bvadd ${twice("x")} ${twice("y")}) ${twice("z")})`)),
    define("magnitude", "x", word, `(ite (bvslt x ${literal(0n)}) (bvneg x) x)`),
    ...formulas.map((formula) => `(assert ${formula})`),
    "(check-sat)",
  ].join("\n");
}

// biome-ignore format: one statement a line or two
export const statements: readonly Statement[] = [
  // Fees and shares
  holds("fee grows with the amount", ["(bvule a b)", "(fits b r)"], "(bvule (down a r s) (down b r s))"),
  holds("splitting a payment saves no more than one unit of fee", ["(adds a b)", "(fits (bvadd a b) r)", "(bvugt s 1)"],
    "(bvule (down (bvadd a b) r s) (bvadd (down a r s) (down b r s) 1))"),
  fails("splitting a payment saves no fee", ["(adds a b)", "(fits (bvadd a b) r)", "(bvugt s 9)", "(bvult r s)"],
    "(= (down (bvadd a b) r s) (bvadd (down a r s) (down b r s)))"),
  holds("fee and net do not exceed the gross", ["(bvule r s)", "(fits a s)", "(distinct s 0)"],
    "(bvule (bvadd (down a r s) (down a (bvsub s r) s)) a)"),
  holds("fee rounded up and net rounded down make the gross", ["(bvule r s)", "(fits a s)", "(distinct s 0)"],
    "(= (bvadd (up a r s) (down a (bvsub s r) s)) a)"),
  holds("three shares do not exceed the pot",
    ["(adds a b)", "(adds (bvadd a b) c)", "(= s (bvadd a b c))", "(distinct s 0)", "(fits t s)"],
    "(bvule (bvadd (down t a s) (down t b s) (down t c s)) t)"),
  holds("a deposit does not lower the share price",
    ["(distinct t 0)", "(fits a s)", "(adds t a)", "(fits (bvadd t a) s)"],
    "(bvule (bvmul t (bvadd s (down a s t))) (bvmul (bvadd t a) s))"),
  holds("a redemption does not lower the share price", ["(distinct s 0)", "(bvule r s)", "(fits t s)"],
    "(bvule (bvmul t (bvsub s r)) (bvmul (bvsub t (down r t s)) s))"),
  fails("a redemption rounded up does not lower the share price", ["(bvugt s 5)", "(bvult r s)", "(fits t s)"],
    "(bvule (bvmul t (bvsub s r)) (bvmul (bvsub t (up r t s)) s))"),
  holds("shares rounded up cover a withdrawal", ["(distinct s 0)", "(distinct t 0)", "(fits a s)", "(fits (up a s t) t)"],
    "(bvuge (down (up a s t) t s) a)"),
  holds("a round trip with virtual shares gains nothing",
    ["(bvult s HALF)", "(bvult t HALF)", "(fits a (bvadd s 10))"],
    "(bvule (down (down a (bvadd s 10) (bvadd t 1)) (bvadd t 1) (bvadd s 10)) a)"),
  holds("a round trip through the updated vault gains nothing",
    ["(distinct t 0)", "(distinct s 0)", "(fits a s)", "(= m (down a s t))", "(adds t a)", "(adds s m)"],
    "(bvule (down m (bvadd t a) (bvadd s m)) a)"),
  holds("vesting never releases more than the grant", ["(bvule s n)", "(bvult n e)", "(fits g (bvsub e s))"],
    "(bvule (down g (bvsub n s) (bvsub e s)) g)"),
  holds("an auction price stays between its ends", ["(bvule l h)", "(bvule t d)", "(distinct d 0)", "(fits h d)"],
    "(bvuge (bvsub h (down (bvsub h l) t d)) l)"),
  holds("a weighted average lies between its inputs",
    ["(bvule a b)", "(adds v w)", "(distinct v 0)", "(fits b (bvadd v w))"],
    "(bvule a (bvudiv (bvadd (bvmul a v) (bvmul b w)) (bvadd v w)))"),

  // Market makers
  holds("a swap keeps the product", ["(distinct x 0)", "(adds x d)", "(fits (bvadd x d) y)"],
    "(bvuge (bvmul (bvadd x d) (bvsub y (down d y (bvadd x d)))) (bvmul x y))"),
  fails("a swap rounded up keeps the product", ["(bvugt x 3)", "(bvugt y 3)", "(adds x d)", "(fits (bvadd x d) y)"],
    "(bvuge (bvmul (bvadd x d) (bvsub y (up d y (bvadd x d)))) (bvmul x y))"),
  holds("a swap with a fee keeps the product",
    ["(distinct x 0)", "(adds x d)", "(fits (bvadd x d) 10)", "(fits (bvmul (bvadd x d) 10) y)",
      "(= o (down (bvmul d 9) y (bvadd (bvmul x 10) (bvmul d 9))))"],
    "(bvuge (bvmul (bvadd x d) (bvsub y o)) (bvmul x y))"),
  holds("a larger input buys no less", ["(distinct x 0)", "(bvule d e)", "(adds x e)", "(fits e y)"],
    "(bvule (down d y (bvadd x d)) (down e y (bvadd x e)))"),
  holds("the quoted input buys the output", ["(bvult o y)", "(fits x o)", "(= i (up x o (bvsub y o)))", "(adds x i)",
    "(distinct x 0)", "(fits i y)"], "(bvuge (down i y (bvadd x i)) o)"),

  // Rounding
  holds("up and down differ by at most one", ["(distinct d 0)"], "(bvule (bvsub (up a b d) (down a b d)) 1)"),
  holds("two ways to round up agree", ["(distinct d 0)", "(adds a (bvsub d 1))"],
    "(= (ceil a d) (bvudiv (bvadd a (bvsub d 1)) d))"),
  fails("two ways to round up agree unguarded", ["(distinct d 0)"], "(= (ceil a d) (bvudiv (bvadd a (bvsub d 1)) d))"),
  holds("dividing first loses precision", ["(distinct d 0)", "(fits a b)"], "(bvule (bvmul (bvudiv a d) b) (down a b d))"),
  fails("dividing first loses nothing", ["(bvugt d 4)", "(bvugt a d)", "(fits a b)"],
    "(= (bvmul (bvudiv a d) b) (down a b d))"),
  holds("a larger divisor gives no more", ["(distinct c 0)", "(bvule c d)"], "(bvule (bvudiv a d) (bvudiv a c))"),
  holds("a common factor cancels", ["(distinct c 0)", "(distinct b 0)", "(fits a c)", "(fits b c)"],
    "(= (down a c (bvmul b c)) (bvudiv a b))"),
  holds("divisions commute", ["(distinct a 0)", "(distinct b 0)"], "(= (bvudiv (bvudiv x a) b) (bvudiv (bvudiv x b) a))"),
  holds("rounding down twice is rounding down once", ["(= r (bvmul (bvudiv a d) d))"], "(= (bvmul (bvudiv r d) d) r)"),
  holds("a fixed-point round trip gains nothing", ["(distinct b 0)", "(fits a b)"],
    "(bvule (down (down a b UNIT) UNIT b) a)"),
  holds("a full-precision fraction is at most the whole", ["(bvule n d)", "(distinct d 0)"], "(bvule (full a n d) a)"),
  holds("full precision agrees where the product fits", ["(fits a b)"], "(= (full a b d) (down a b d))"),
  holds("full precision round trip", ["(distinct s 0)", "(bvule s t)"], "(bvule (full (full a s t) t s) a)"),
  holds("digits recompose", [], "(= (bvurem x 100) (bvadd (bvmul 10 (bvurem (bvudiv x 10) 10)) (bvurem x 10)))"),

  // Remainders
  holds("a multiple does not change a remainder", ["(fits k m)", "(adds a (bvmul k m))"],
    "(= (bvurem (bvadd a (bvmul k m)) m) (bvurem a m))"),
  fails("a wrapping multiple does not change a remainder", ["(fits k m)"],
    "(= (bvurem (bvadd a (bvmul k m)) m) (bvurem a m))"),
  holds("addmod reduces its operands", ["(distinct m 0)"], "(= (addmod (bvurem a m) (bvurem b m) m) (addmod a b m))"),
  holds("mulmod reduces an operand", ["(distinct m 0)"], "(= (mulmod (bvurem a m) b m) (mulmod a b m))"),
  holds("a remainder of a remainder", ["(distinct k 0)", "(fits k m)"], "(= (bvurem (bvurem a (bvmul k m)) m) (bvurem a m))"),
  holds("a remainder is at most half", ["(distinct m 0)", "(bvule m a)"], "(bvule (bvurem a m) (bvlshr a 1))"),

  // Averages and squares
  holds("the bitwise average is the midpoint", ["(bvule a b)"],
    "(= (bvadd (bvand a b) (bvlshr (bvxor a b) 1)) (bvadd a (bvudiv (bvsub b a) 2)))"),
  fails("the naive average is the midpoint", ["(bvule a b)"], "(= (bvudiv (bvadd a b) 2) (bvadd a (bvudiv (bvsub b a) 2)))"),
  holds("squares grow", ["(bvult a b)", "(fits b b)"], "(bvult (bvmul a a) (bvmul b b))"),
  holds("the mean of squares bounds the product", ["(fits a a)", "(fits b b)", "(adds (bvmul a a) (bvmul b b))"],
    "(bvule (bvmul 2 a b) (bvadd (bvmul a a) (bvmul b b)))"),
  holds("a Newton step stays above the square root",
    ["(fits r r)", "(bvule (bvmul r r) n)", "(distinct x 0)", "(adds x (bvudiv n x))"],
    "(bvule r (bvlshr (bvadd x (bvudiv n x)) 1))"),
  fails("no square has this form", ["(fits a a)", "(bvugt b 2)", "(fits b b)", "(bvult b a)"],
    "(distinct (bvmul a a) (bvadd (bvmul b b) (bvmul 4 b) 4))"),

  // Signed arithmetic
  holds("signed division recomposes", [], "(= (bvadd (bvmul (bvsdiv a b) b) (bvsrem a b)) a)"),
  holds("a signed remainder is smaller than the divisor", ["(distinct b 0)"],
    "(bvult (magnitude (bvsmod a b)) (magnitude b))"),
  holds("a signed product divides back", ["(not (bvsmulo a b))", "(distinct b 0)"], "(= (bvsdiv (bvmul a b) b) a)"),
  fails("dividing back detects signed overflow", ["(distinct b 0)", "(= (bvsdiv (bvmul a b) b) a)"], "(not (bvsmulo a b))"),
  holds("dividing back detects signed overflow but for one case",
    ["(distinct b 0)", "(= (bvsdiv (bvmul a b) b) a)", "(not (and (= a MIN) (= b MAX)))"], "(not (bvsmulo a b))"),
  holds("a negative factor turns the order", ["(bvsle a b)", "(bvslt c 0)", "(not (bvsmulo a c))", "(not (bvsmulo b c))"],
    "(bvsge (bvmul a c) (bvmul b c))"),
  holds("signed division is monotone", ["(bvsle a b)", "(bvsgt d 0)"], "(bvsle (bvsdiv a d) (bvsdiv b d))"),
  fails("signed division by four is a shift", [], "(= (bvsdiv a 4) (bvashr a 2))"),

  // Shifts and fields
  holds("right shifts add up", ["(adds s t)"], "(= (bvlshr (bvlshr x s) t) (bvlshr x (bvadd s t)))"),
  holds("a shift is monotone", ["(bvule a b)"], "(bvule (bvlshr a s) (bvlshr b s))"),
  holds("a longer shift leaves less", ["(bvule s t)"], "(bvule (bvlshr a t) (bvlshr a s))"),
  holds("a packed field comes back", ["(bvult a HALF)", "(bvult b HALF)"], "(= (bvudiv (bvor (bvmul a HALF) b) HALF) a)"),
  holds("aligning by a mask", ["(bvult s WIDTH)"],
    "(= (bvand x (bvnot (bvsub (bvshl 1 s) 1))) (bvshl (bvlshr x s) s))"),

  // Lending and rewards
  holds("interest does not shrink a debt", ["(bvuge i UNIT)", "(fits d i)"], "(bvuge (down d i UNIT) d)"),
  holds("interest in two steps is at most interest in one", ["(fits d i)", "(fits (bvmul d i) j)"],
    "(bvule (down (down d i UNIT) j UNIT) (bvudiv (bvmul d i j) (bvmul UNIT UNIT)))"),
  holds("scaling half up and back is within half an index",
    ["(bvuge i UNIT)", "(bvult i HALF)", "(bvult a HALF)",
      "(= s (bvudiv (bvadd (bvmul a UNIT) (bvudiv i 2)) i))"],
    "(bvule (bvmul s i) (bvadd (bvmul a UNIT) (bvudiv i 2)))"),
  holds("rewards per share pay out no more than was added", ["(bvule a t)", "(distinct t 0)", "(fits r UNIT)"],
    "(bvule (down a (down r UNIT t) UNIT) r)"),
  holds("a healthy loan stays healthy after repayment",
    ["(bvule r d)", "(fits d p)", "(fits c l)", "(bvule (bvmul d p) (bvmul c l))"],
    "(bvule (bvmul (bvsub d r) p) (bvmul c l))"),
  holds("cross-multiplied order is transitive",
    ["(distinct b 0)", "(distinct d 0)", "(bvult a HALF)", "(bvult b HALF)", "(bvult c HALF)", "(bvult d HALF)",
      "(bvult e HALF)", "(bvult f HALF)", "(bvule (bvmul a d) (bvmul c b))", "(bvule (bvmul c f) (bvmul e d))"],
    "(bvule (bvmul a f) (bvmul e b))"),
  holds("ordered fractions have ordered floors", ["(distinct b 0)", "(distinct d 0)", "(fits c b)", "(fits a d)",
    "(bvule (bvmul a d) (bvmul c b))"], "(bvule (bvudiv a b) (bvudiv c d))"),
  holds("utilisation is at most one", ["(adds c b)", "(distinct b 0)", "(fits b UNIT)"],
    "(bvule (down b UNIT (bvadd c b)) UNIT)"),
  holds("two redemptions pay no more than one", ["(adds a b)", "(bvult (bvadd a b) s)", "(fits t s)",
    "(= x (down a t s))"], "(bvule (bvadd x (down b (bvsub t x) (bvsub s a))) t)"),
  holds("liquidity is minted in proportion",
    ["(distinct x 0)", "(distinct y 0)", "(fits a s)", "(fits b s)", "(= m (down a s x))", "(= n (down b s y))",
      "(= l (ite (bvult m n) m n))"], "(and (bvule (bvmul l x) (bvmul a s)) (bvule (bvmul l y) (bvmul b s)))"),
  fails("a donation cannot steal a deposit", ["(bvugt a 20)", "(distinct s 0)", "(bvugt t s)", "(fits a s)"],
    "(distinct (down a s t) 0)"),
  fails("interest in two steps is interest in one", ["(bvugt i UNIT)", "(bvugt j UNIT)", "(fits d i)", "(fits d j)",
    "(fits (down d i UNIT) j)", "(fits (down d j UNIT) i)"],
    "(= (down (down d i UNIT) j UNIT) (down (down d j UNIT) i UNIT))"),
  fails("an unchecked product keeps the order", ["(bvult 2 a)", "(bvult a b)", "(bvugt c 2)", "(fits a c)"],
    "(bvule (down a c 3) (down b c 3))"),
  holds("ceilings nest", ["(distinct a 0)", "(distinct b 0)", "(fits a b)"],
    "(= (ceil (ceil x a) b) (ceil x (bvmul a b)))"),
  holds("an index splits uniquely", ["(bvult j n)", "(bvult l n)", "(fits m n)", "(bvult i m)", "(bvult k m)",
    "(= (bvadd (bvmul i n) j) (bvadd (bvmul k n) l))"], "(and (= i k) (= j l))"),
  holds("a signed fraction is at most the whole", ["(bvsge n 0)", "(bvslt n d)", "(not (bvsmulo a n))"],
    "(bvule (magnitude (bvsdiv (bvmul a n) d)) (magnitude a))"),
  holds("signed quotients negate", ["(distinct a MIN)", "(distinct b 0)"], "(= (bvsdiv (bvneg a) b) (bvneg (bvsdiv a b)))"),
  holds("a signed square is not negative", ["(not (bvsmulo a a))"], "(bvsge (bvmul a a) 0)"),
  holds("signed products keep the order", ["(bvsle a b)", "(bvsge c 0)", "(not (bvsmulo a c))", "(not (bvsmulo b c))"],
    "(bvsle (bvmul a c) (bvmul b c))"),
  holds("a product of neighbours is even", [], "(= (bvurem (bvmul a (bvadd a 1)) 2) 0)"),
  holds("the signed average lies between", ["(bvsle a b)", "(= m (bvadd (bvand a b) (bvashr (bvxor a b) 1)))"],
    "(and (bvsle a m) (bvsle m b))"),

  // Under functions, arrays and branches
  holds("equal quotients have equal balances", ["(distinct k 0)", "(fits a k)"], "(= (balance (down a k k)) (balance a))"),
  holds("a stored share is within the pot",
    ["(bvule (select store0 i) t)", "(distinct t 0)", "(fits p t)"],
    "(bvule (select (store store0 j (down p (select store0 i) t)) j) p)"),
  fails("a transfer to oneself keeps the balance", ["(bvugt (down a r 100) 1)", "(fits a r)", "(bvule a (select store0 i))"],
    "(= (select (store (store store0 i (bvsub (select store0 i) a)) j (bvadd (select store0 j) (down a r 100))) i) (bvsub (select store0 i) a))"),
  holds("a tiered fee is at most the amount",
    ["(fits a 100)", "(= r (ite (bvult a p) 30 (ite (bvult a q) 20 (ite (= (balance a) 0) 5 100))))"],
    "(bvule (down a r 100) a)"),
];
