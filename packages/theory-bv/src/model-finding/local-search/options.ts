import { type OptionValues, option } from "@polysat/core";

/** The chances that steer a walk. */
export const walkOptions = {
  inverseChance: option("local-search.inverse-chance", {
    default: 0.97,
    max: 1,
    meaning:
      "the chance to give an operand a value that reaches the target by itself; below 1, every assignment can be reached",
  }),
  nearestChance: option("local-search.nearest-chance", {
    default: 0.85,
    max: 1,
    meaning: "where any argument of a connective would do, the chance to take the one nearest to its target",
  }),
  switchChance: option("local-search.switch-chance", {
    default: 0.6,
    max: 1,
    meaning: "the chance to flip a condition whose other branch has the target",
  }),
  blindSwitchChance: option("local-search.blind-switch-chance", {
    default: 0.15,
    max: 1,
    meaning: "the chance to flip it when the other branch would have to change",
  }),
  argumentChance: option("local-search.argument-chance", {
    default: 0.15,
    max: 1,
    meaning: "the chance to change an argument of a function and not its value",
  }),
  worsenChance: option("local-search.worsen-chance", {
    default: 0.005,
    max: 1,
    meaning: "the chance to keep a move that takes the assertions further from true",
  }),
  stressChance: option("local-search.stress-chance", {
    default: 0.5,
    max: 1,
    meaning: "the chance that an atom weighs more after a move for it has failed",
  }),
};

export type WalkTuning = OptionValues<typeof walkOptions>;
