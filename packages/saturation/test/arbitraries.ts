import fc from "fast-check";

/** Terms as text. `functions` are names with their arities. */
export function termText(leaves: string[], functions: [string, number][], depth: number): fc.Arbitrary<string> {
  const leaf = fc.constantFrom(...leaves);
  if (depth === 0 || functions.length === 0) return leaf;
  const below = termText(leaves, functions, depth - 1);
  return fc.oneof({ arbitrary: leaf, weight: functions.length }, ...functions.map((symbol) => applied(symbol, below)));
}

function applied([name, arity]: [string, number], term: fc.Arbitrary<string>): fc.Arbitrary<string> {
  return fc.array(term, { minLength: arity, maxLength: arity }).map((args) => (arity ? `${name}(${args})` : name));
}

/** Clauses as text. The predicate `=` is equality. */
export function clauseText(
  term: fc.Arbitrary<string>,
  predicates: [string, number][],
  minLength: number,
  maxLength: number,
) {
  const literals = predicates.map((symbol) =>
    symbol[0] === "="
      ? fc.tuple(term, fc.constantFrom(" = ", " != "), term).map((parts) => parts.join(""))
      : fc.tuple(fc.constantFrom("", "~"), applied(symbol, term)).map((parts) => parts.join("")),
  );
  return fc.array(fc.oneof(...literals), { minLength, maxLength, size: "max" }).map((parts) => parts.join(" | "));
}
