/**
 * Checks a DRAT refutation forwards, with code and literals (signed numbers) of its own. It is strict: every lemma must
 * follow by unit propagation, and a deletion must name a present clause and takes full effect. Throws on a fault.
 */
export function checkRefutation(input, text) {
  const byKey = new Map();
  const byLiteral = new Map();
  const units = new Set();
  const keyOf = (literals) => literals.toSorted((a, b) => a - b).join(" ");
  const add = (literals) => {
    const clause = [...new Set(literals)];
    byKey.set(keyOf(clause), [...(byKey.get(keyOf(clause)) ?? []), clause]);
    if (clause.length <= 1) units.add(clause);
    for (const literal of clause) byLiteral.set(literal, (byLiteral.get(literal) ?? new Set()).add(clause));
  };
  const follows = (lemma) => {
    const truths = new Set(lemma.map((literal) => -literal));
    if (lemma.some((literal) => truths.has(literal))) return true;
    const isFalse = (clause) => {
      const open = clause.filter((literal) => !truths.has(-literal));
      if (open.length === 1) truths.add(open[0]);
      return open.length === 0;
    };
    for (const clause of units) if (isFalse(clause)) return true;
    for (const truth of truths) for (const clause of byLiteral.get(-truth) ?? []) if (isFalse(clause)) return true;
    return false;
  };

  input.forEach(add);
  for (const line of text.split("\n").slice(0, -1)) {
    if (!/^(d )?(-?[1-9]\d* )*0$/.test(line)) throw new Error(`malformed line: ${line}`);
    const literals = line.replace("d ", "").split(" ").slice(0, -1).map(Number);
    if (line.startsWith("d")) {
      const clause = byKey.get(keyOf([...new Set(literals)]))?.pop();
      if (clause === undefined) throw new Error(`no such clause: ${line}`);
      units.delete(clause);
      for (const literal of clause) byLiteral.get(literal).delete(clause);
    } else {
      if (!follows(literals)) throw new Error(`does not follow: ${line}`);
      if (literals.length === 0) return;
      add(literals);
    }
  }
  throw new Error("the empty clause is missing");
}
