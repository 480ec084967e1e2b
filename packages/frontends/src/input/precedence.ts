import type { Vocabulary } from "@polysat/core";

/** The vocabularies in the order in which they are asked: a user's before a built-in one. */
export function byPrecedence(vocabularies: readonly Vocabulary[]): Vocabulary[] {
  return [...vocabularies.filter(({ isDefault }) => !isDefault), ...vocabularies.filter(({ isDefault }) => isDefault)];
}
