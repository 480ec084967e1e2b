/** The built-in strategies. A problem that is hard for one is often easy for another, so they differ widely. */
import { byAge, byArrival, byWeight, goalFirst, inputFirst } from "./queues.js";
import { greatestNegative, maximalOnly, specificNegative, unlessOneMaximal } from "./selection.js";
import type { Strategy, SymbolUse } from "./strategy.js";

/** Rare symbols are greater, so that they are rewritten and resolved away. */
const byRarity = ({ occurrences }: SymbolUse): number => -occurrences;
const byRarityAboveConstants = ({ arity, occurrences }: SymbolUse): number => (arity === 0 ? -1e9 : 0) - occurrences;
const byArity = ({ arity, occurrences }: SymbolUse): number => 1e9 * arity - occurrences;

const nearGoal = [
  goalFirst(byWeight(1, { goalSymbol: 0.5 })),
  inputFirst(byWeight(4, { goalSymbol: 0.1 })),
  byArrival(1),
  goalFirst(byWeight(4, { variable: 1.5, goalSymbol: 0.5 })),
];
const fewVariables = byWeight(3, { variable: 2, goalSymbol: 0.5 });

/** The built-in strategies by name, in the order of their turns. */
export const STRATEGIES: Readonly<Record<string, Strategy>> = {
  "goal-directed": { share: 1, queues: nearGoal, selection: unlessOneMaximal, precedence: byRarity },
  splitting: {
    share: 1,
    queues: [inputFirst(goalFirst(fewVariables)), inputFirst(fewVariables), byAge(1)],
    selection: unlessOneMaximal,
    precedence: byRarityAboveConstants,
    predicatesFirst: true,
    splitting: true,
  },
  "breadth-first": {
    share: 1,
    queues: [byWeight(1), inputFirst(byWeight(2, { variable: 1.5, goalSymbol: 0.4 })), byAge(1)],
    selection: greatestNegative,
    precedence: byRarityAboveConstants,
    predicatesFirst: true,
    splitting: true,
  },
  ordered: {
    share: 0.5,
    queues: [goalFirst(fewVariables), fewVariables, byAge(1)],
    selection: maximalOnly,
    precedence: byRarityAboveConstants,
    predicatesFirst: true,
  },
  "general-units": {
    share: 1,
    queues: [byWeight(10, { variable: 0.5, nonUnit: 1.5 }), byArrival(1)],
    selection: specificNegative,
    precedence: byArity,
  },
  "relevant-axioms": {
    share: 1,
    queues: nearGoal,
    selection: maximalOnly,
    precedence: byArity,
    splitting: true,
    relevance: { tolerance: 1.5, depth: 3 },
  },
};
