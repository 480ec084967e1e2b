import { eq, eqOp, type Rewrite, type Services, type Term } from "@polysat/core";
import { constArrayOp, select, selectOp, store, storeOp, termOfValue } from "../language/operators.js";
import { StoreChains } from "./store-chains.js";

/** A rule for equations that tries both orders of the sides. */
function equationRule(name: string, apply: (a: Term, b: Term) => Term | undefined): Rewrite {
  return { name, operators: [eqOp], apply: ({ args: [a, b] }) => apply(a, b) ?? apply(b, a) };
}

/** The rewrites of arrays. None makes a term larger. */
export function arrayRewrites(services: Services): Rewrite[] {
  // The rewriter is made from these rules, so it does not exist yet.
  const chains = new StoreChains(() => services.rewriter, services.budget);
  return [
    {
      name: "array-value",
      operators: [services.terms.true.op],
      apply: ({ sort, value }) => (value === undefined ? undefined : termOfValue(sort, value)),
    },
    {
      name: "read-constant-array",
      operators: [selectOp],
      apply: ({ args: [array] }) => (array.op === constArrayOp ? array.args[0] : undefined),
    },
    {
      name: "read-same-index",
      operators: [selectOp],
      apply: ({ args: [array, index] }) =>
        array.op === storeOp && chains.sameIndex(array.args[1], index) ? array.args[2] : undefined,
    },
    {
      name: "read-other-index",
      operators: [selectOp],
      apply: ({ args: [array, index] }) => select(chains.skipMisses(array, index), index),
    },
    {
      name: "overwrite",
      operators: [storeOp],
      apply: ({ args: [array, index, element] }) =>
        array.op === storeOp && array.args[1] === index ? store(array.args[0], index, element) : undefined,
    },
    {
      name: "write-back",
      operators: [storeOp],
      apply({ args: [array, index, element] }) {
        if (array.op === constArrayOp) return array.args[0] === element ? array : undefined;
        if (element.op !== selectOp || element.args[1] !== index) return undefined;
        return chains.skipMisses(array, index) === element.args[0] ? array : undefined;
      },
    },
    equationRule("equal-constant-arrays", (a, b) =>
      a.op === constArrayOp && b.op === constArrayOp ? eq(a.args[0], b.args[0]) : undefined,
    ),
    equationRule("equal-to-own-store", (a, b) =>
      a.op === storeOp && a.args[0] === b ? eq(select(b, a.args[1]), a.args[2]) : undefined,
    ),
    equationRule("equal-stores", (a, b) =>
      a.op === storeOp && b.op === storeOp && a.args[0] === b.args[0] && a.args[1] === b.args[1]
        ? eq(a.args[2], b.args[2])
        : undefined,
    ),
  ];
}
