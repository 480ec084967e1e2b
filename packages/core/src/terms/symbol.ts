const SIMPLE_SYMBOL = /^[A-Za-z~!@$%^&*_+=<>.?/-][\w~!@$%^&*+=<>.?/-]*$/;
const RESERVED_WORDS = new Set(
  `! _ as BINARY DECIMAL exists HEXADECIMAL forall lambda let match NUMERAL par STRING assert check-sat
   check-sat-assuming declare-const declare-datatype declare-datatypes declare-fun declare-sort declare-sort-parameter
   define-const define-fun define-fun-rec define-funs-rec define-sort echo exit get-assertions get-assignment get-info
   get-model get-option get-proof get-unsat-assumptions get-unsat-core get-value pop push reset reset-assertions
   set-info set-logic set-option`.split(/\s+/),
);

/** The name as an SMT-LIB symbol, between bars where the syntax needs them. */
export function printSymbol(name: string): string {
  return SIMPLE_SYMBOL.test(name) && !RESERVED_WORDS.has(name) ? name : `|${name}|`;
}

/** A printed symbol with its indices, if it has any, as in `(_ extract 7 0)`. */
export function printIdentifier(symbol: string, indices: readonly (number | bigint | string)[]): string {
  return indices.length === 0 ? symbol : `(_ ${symbol} ${indices.join(" ")})`;
}
