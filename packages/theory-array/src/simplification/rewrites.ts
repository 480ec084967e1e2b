import {
  anySort,
  eq,
  Identity,
  type IdentityStatement,
  type Operator,
  type Plugin,
  plugin,
  type Rewrite,
  RewritesToken,
  rewrite,
  ServicesToken,
  type Term,
  type Value,
} from "@polysat/core";
import { constArray, constArrayOp, select, selectOp, store, storeOp, termOfValue } from "../language/operators.js";
import { arrayFamily } from "../language/sort.js";
import { StoreChains } from "./store-chains.js";

const [indices, elements] = [anySort(), anySort()];
const SORTS = [{ family: arrayFamily, parameters: [indices, elements] }, indices, elements];

/** An identity over an array, an index, and then elements. */
function law(name: string, about: Operator, statement: IdentityStatement): Identity {
  return new Identity(name, SORTS, statement, { about: [about] });
}

/** A rewrite that asks the solver's rewriter whether indices are equal. */
function comparing(
  name: string,
  summary: string,
  op: Operator,
  body: (chains: StoreChains, args: readonly Term[]) => Term | undefined,
): Plugin<readonly Rewrite[]> {
  return plugin(RewritesToken, {
    name,
    summary,
    create(injector) {
      const services = injector.get(ServicesToken);
      // The rewriter is made from these rules, so it does not exist yet.
      const chains = new StoreChains(() => services.rewriter, services.budget);
      return [{ name, operators: [op], apply: ({ args }) => body(chains, args) }];
    },
  });
}

/** The rewrites of arrays. None makes a term larger. */
export const arrayRewrites: readonly Plugin<readonly Rewrite[]>[] = [
  plugin(RewritesToken, {
    name: "array-value",
    summary: "spells out a constant of an array sort with stores",
    create(injector) {
      const constants = injector.get(ServicesToken).terms.true.op;
      return [rewrite("array-value", [constants], ({ sort, value }) => termOfValue(sort, value as Value))];
    },
  }),

  law("read-constant-array", constArrayOp, (a, i, x) => [select(constArray(a.sort, x), i), x]),

  comparing("read-same-index", "a read sees a store to an equal index", selectOp, (chains, [array, index]) =>
    array.op === storeOp && chains.sameIndex(array.args[1], index) ? array.args[2] : undefined,
  ),

  comparing("read-other-index", "a read passes stores to other indices", selectOp, (chains, [array, index]) =>
    select(chains.skipMisses(array, index), index),
  ),

  law("overwrite", storeOp, (a, i, x, y) => [store(store(a, i, x), i, y), store(a, i, y)]),

  comparing("write-back", "drops a store of what is there", storeOp, (chains, [array, index, element]) => {
    if (array.op === constArrayOp) return array.args[0] === element ? array : undefined;
    if (element.op !== selectOp || element.args[1] !== index) return undefined;
    return chains.skipMisses(array, index) === element.args[0] ? array : undefined;
  }),

  law("equal-constant-arrays", constArrayOp, (a, _, x, y) => [
    eq(constArray(a.sort, x), constArray(a.sort, y)),
    eq(x, y),
  ]),

  law("equal-to-own-store", storeOp, (a, i, x) => [eq(store(a, i, x), a), eq(select(a, i), x)]),

  law("equal-stores", storeOp, (a, i, x, y) => [eq(store(a, i, x), store(a, i, y)), eq(x, y)]),
];
