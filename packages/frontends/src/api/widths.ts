// Arithmetic on widths at the type level. It works digit by digit, so that 4,096 bits cost the compiler no more than 8.
// Where a width is only known at run time, the result is `number`.

type Five = [0, 0, 0, 0, 0];
type Ten = [...Five, ...Five];
type Tally = {
  "0": [];
  "1": [0];
  "2": [0, 0];
  "3": [0, 0, 0];
  "4": [0, 0, 0, 0];
  "5": Five;
  "6": [...Five, 0];
  "7": [...Five, 0, 0];
  "8": [...Five, 0, 0, 0];
  "9": [...Five, 0, 0, 0, 0];
};
type Marks = readonly 0[];

/** The digits as tallies, least significant first. */
type Digits<Text extends string> = Text extends `${infer First extends keyof Tally}${infer Rest}`
  ? [...Digits<Rest>, Tally[First]]
  : [];
type Head<List> = List extends [infer First extends Marks, ...unknown[]] ? First : [];
type Tail<List> = List extends [unknown, ...infer Rest] ? Rest : [];
type Parse<Text> = Text extends `0${infer Rest extends `${number}`}`
  ? Parse<Rest>
  : Text extends `${infer N extends number}`
    ? N
    : never;

type AddDigits<A, B, Carry extends Marks, Done extends string> = [A, B, Carry] extends [[], [], []]
  ? Done
  : [...Head<A>, ...Head<B>, ...Carry] extends infer Column extends Marks
    ? Column extends [...Ten, ...infer Over]
      ? AddDigits<Tail<A>, Tail<B>, [0], `${Over["length"]}${Done}`>
      : AddDigits<Tail<A>, Tail<B>, [], `${Column["length"]}${Done}`>
    : never;

type SubtractDigits<A, B, Borrow extends Marks, Done extends string> = A extends []
  ? [B, Borrow] extends [[], []]
    ? Done
    : never
  : Head<A> extends [...Head<B>, ...Borrow, ...infer Left]
    ? SubtractDigits<Tail<A>, Tail<B>, [], `${Left["length"]}${Done}`>
    : [...Ten, ...Head<A>] extends [...Head<B>, ...Borrow, ...infer Left]
      ? SubtractDigits<Tail<A>, Tail<B>, [0], `${Left["length"]}${Done}`>
      : never;

/** The sum of two widths. */
export type WidthSum<A extends number, B extends number> = number extends A | B
  ? number
  : Parse<AddDigits<Digits<`${A}`>, Digits<`${B}`>, [], "">>;

/** The number of bits from `High` down to `Low`, inclusive. */
export type SliceWidth<High extends number, Low extends number> = number extends High | Low
  ? number
  : WidthSum<Parse<SubtractDigits<Digits<`${High}`>, Digits<`${Low}`>, [], "">>, 1>;
