import { collectEqual, collectFixed, type Premise, type Word } from "./slices.js";

/** The word's value, if all its slices have one. */
export function valueOfWord({ slices }: Word): bigint | undefined {
  if (slices.some(({ equals }) => equals.fixing === undefined)) return undefined;
  return slices.reduce((sum, { low, equals }) => sum | ((equals.fixing?.value ?? 0n) << BigInt(low)), 0n);
}

/**
 * A text that two words share exactly if they are known to be equal: the classes of the open slices, and the values between
 * them. Adjacent values are joined, since equal values can be cut in different places.
 */
export function signatureOf({ slices }: Word): string {
  let signature = "";
  let [run, runWidth] = [0n, 0];
  for (const { equals } of slices) {
    if (equals.fixing !== undefined) {
      run |= equals.fixing.value << BigInt(runWidth);
      runWidth += equals.width;
      continue;
    }
    if (runWidth > 0) signature += `#${run.toString(16)}:${runWidth} `;
    signature += `${equals.id}:${equals.width} `;
    [run, runWidth] = [0n, 0];
  }
  return runWidth > 0 ? `${signature}#${run.toString(16)}:${runWidth}` : signature;
}

/** Why a word has its value, or why two words have one signature. */
export function premisesOf(word: Word, twin?: Word): Premise[] {
  const premises = new Set<Premise>();
  for (const [one, other] of [
    [word, twin],
    [twin, word],
  ]) {
    for (const slice of one?.slices ?? []) {
      const counterpart = other?.slices[other.positionOf(slice.low)];
      const { fixing } = slice.equals;
      if (counterpart?.equals === slice.equals && counterpart.low === slice.low) {
        if (one === word) collectEqual(slice, counterpart, premises);
      } else if (fixing !== undefined) collectFixed(slice, fixing, premises);
    }
  }
  return [...premises];
}
