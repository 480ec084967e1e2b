import { type Operator, plugin, type Vocabulary, VocabularyToken } from "@polysat/core";
import { basisOperators } from "./basis.js";
import { bitVec } from "./builders.js";
import { derivedOperators } from "./derived.js";
import { unsignedOrder } from "./ordering.js";
import { bitVecFamily } from "./sort.js";

const operators = [...basisOperators, ...derivedOperators];
const byName = new Map(operators.map((op) => [op.name, op]));

/** The bit-vector operator with this SMT-LIB name. Throws a `RangeError` if there is none. */
export function bitVecOperator(name: string): Operator {
  const op = byName.get(name);
  if (op === undefined) throw new RangeError(`there is no bit-vector operator named ${name}`);
  return op;
}

const divisions = ["bvudiv", "bvurem", "bvsdiv", "bvsrem", "bvsmod"];

const vocabulary: Vocabulary = {
  sorts: [bitVecFamily],
  operators,
  isDefault: true,
  orderings: [unsignedOrder],
  // Z3 prints a division with the suffix _i once it has settled the case of the divisor 0.
  aliases: Object.fromEntries(divisions.map((name) => [`${name}_i`, bitVecOperator(name)])),
  constant({ kind, text, indices }, table) {
    if (kind === "binary") return bitVec(table, text.length, BigInt(`0b${text}`));
    if (kind === "hexadecimal") return bitVec(table, 4 * text.length, BigInt(`0x${text}`));
    if (kind !== "indexed" || indices.length !== 1 || !/^bv\d+$/.test(text)) return undefined;
    return bitVec(table, indices[0], BigInt(text.slice(2)));
  },
};

/** The sorts, operators and constants of QF_BV, with Z3's further operator names. */
export const bitVectors = plugin(VocabularyToken, {
  name: "bit-vectors",
  summary: "the sorts and operators of QF_BV",
  create: () => vocabulary,
});
