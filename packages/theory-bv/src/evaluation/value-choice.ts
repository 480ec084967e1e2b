import { type Plugin, plugin, type Random, type Term, Token } from "@polysat/core";

/** The search is about to decide a variable. */
export interface ValueRequest {
  readonly variable: Term;
  readonly width: number;
  /** The variable's last value, if it has had one. */
  readonly previous: bigint | undefined;
  /** A guess is a side attempt at a model, from which nothing is learned. It should differ from earlier ones. */
  readonly isGuess: boolean;
  readonly random: Random;
}

/** Where the search for a viable value starts. It moves up from there to the first value that is not forbidden. */
export interface ValueChoice {
  /** Called before each pass over the variables, with the literals that the values must satisfy. */
  begin?(literals: readonly Term[], isGuess: boolean): void;
  /** Any integer; it is reduced to the width. */
  suggest(request: ValueRequest): bigint;
}

/** The value choice of the word-level engine. */
export const ValueChoiceToken = new Token<ValueChoice>("value choice");

/** Defines a stateless value choice. The result is a plugin, and can also be called directly. */
export function valueChoice(
  name: string,
  suggest: ValueChoice["suggest"],
  summary?: string,
): Plugin<ValueChoice> & ValueChoice {
  return { ...plugin(ValueChoiceToken, { name, summary, engines: ["polysat"], create: () => ({ suggest }) }), suggest };
}

/** The default: the previous value, at first 0. Guesses spread over all magnitudes and parities. */
export const previousValue = valueChoice(
  "previous-value",
  ({ width, previous = 0n, isGuess, random }) => {
    if (!isGuess || random.chance(0.1)) return previous;
    const size = 1 + random.below(width);
    const shape = random.below(8);
    if (shape === 0) return random.bits(width);
    if (shape === 1) return -random.bits(size);
    if (shape === 2) return random.bits(3) << BigInt(size - 1);
    return random.bits(shape === 3 ? 1 + random.below(6) : size);
  },
  "keeps a variable's previous value while it is viable",
);
