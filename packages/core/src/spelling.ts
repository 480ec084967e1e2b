/** A search for a similar name compares at most this many pairs of characters. */
const SUGGESTION_EFFORT = 2_000_000;

/** The least number of insertions, deletions, changes and swaps of neighbours that turn one text into the other. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}

/** The candidate that the text is most likely a misspelling of, if any is close. */
export function nearestName(text: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bound = Math.max(2, Math.floor(text.length / 3) + 1) + Number(text.length > 4);
  let effort = 0;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - text.length) >= bound) continue;
    effort += (candidate.length + 8) * (text.length + 8);
    if (effort > SUGGESTION_EFFORT) break;
    // Of equally distant ones, a name that was merely cut short wins.
    const distance = editDistance(text.toLowerCase(), candidate.toLowerCase()) + (candidate.startsWith(text) ? 0 : 0.5);
    if (distance < bound) [best, bound] = [candidate, distance];
  }
  return best;
}

/** The end of a message about an unknown name: a suggestion, or nothing. */
export function didYouMean(text: string, candidates: readonly { readonly name: string }[]): string {
  const names = candidates.map(({ name }) => name);
  const best = nearestName(String(text), names);
  return best === undefined ? "" : `; did you mean "${best}"?`;
}
