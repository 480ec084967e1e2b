import { option } from "@polysat/core";

/** How the strategies take turns. A turn is so much work for each unit of a strategy's share. */
export const turnOptions = {
  firstTurn: option("prover.first-turn", {
    default: 250_000,
    min: 1,
    meaning: "the work of a strategy's first turn, which doubles in each round",
  }),
  longestTurn: option("prover.longest-turn", {
    default: 4_000_000,
    min: 1,
    meaning: "the work at which it stops doubling",
  }),
};
