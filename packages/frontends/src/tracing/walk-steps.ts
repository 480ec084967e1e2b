// Tells one search for a viable value: each candidate with the interval that excluded it, and how the walk ended.
import { subterms, type Term } from "@polysat/core";
import type { Interval, RejectedCandidate, ViableQuery } from "@polysat/theory-bv";
import type { Notation } from "./notation.js";
import { printInterval, printNumber } from "./numbers.js";
import type { Exclusion, Step, Walk } from "./step.js";

const MOST_EXCLUSIONS_TOLD = 12;
const MOST_LISTED = 8;

/** The first few of a list, and the number of the others. */
export function listed<T>(items: readonly T[], print: (item: T) => string, most = MOST_LISTED): string[] {
  const shown = items.slice(0, items.length === most + 1 ? most + 1 : most).map((item) => print(item));
  return shown.length < items.length ? [...shown, `… and ${items.length - shown.length} more`] : shown;
}

function isSame(a: Interval, b: Interval): boolean {
  return a.width === b.width && a.low === b.low && a.high === b.high;
}

function walkOf(query: ViableQuery, values: ReadonlyMap<Term, bigint>, notation: Notation): Walk {
  const { variable, width, rejected, outcome, value, cover, slices } = query;
  const others = subterms(rejected.flatMap(({ source }) => source)).filter(
    (term) => term.isVariable && values.has(term),
  );
  // A conflict shows when the walk meets an interval for the second time, which needs no telling.
  const isNew = (jump: RejectedCandidate): boolean =>
    rejected.find(({ interval }) => isSame(interval, jump.interval)) === jump;
  const jumps = outcome === "conflict" ? rejected.slice(0, rejected.findLastIndex(isNew) + 1) : rejected;
  return {
    variable: notation.print(variable),
    width,
    exclusions: jumps.map(({ candidate, interval, strategy, source }) => ({
      candidate,
      interval,
      strategy,
      causes: listed(source, (formula) => notation.print(formula)),
      covers: cover.some((member) => isSame(member, interval)),
    })),
    given: listed(others, (term) => `${notation.print(term)} = ${printNumber(values.get(term) as bigint)}`),
    value,
    slices: slices.map(({ term, ...slice }) => ({ ...slice, name: term && notation.print(term) })),
  };
}

/** The steps of a query, up to but without the value that the variable gets. `values` are those given so far. */
export function walkSteps(query: ViableQuery, values: ReadonlyMap<Term, bigint>, notation: Notation): [Walk, Step[]] {
  const walk = walkOf(query, values, notation);
  const { variable, width, exclusions } = walk;
  const range = (interval: Interval): string => printInterval(interval, width);
  const steps = exclusions.slice(0, MOST_EXCLUSIONS_TOLD).map(
    ({ candidate, interval, strategy, causes }: Exclusion, i): Step => ({
      kind: "exclusion",
      text: `Try ${variable} = ${printNumber(candidate)}: it lies in ${range(interval)} (${strategy})`,
      details: [`forbidden by ${causes.join(",  ") || "the form of the term"}`],
      position: { walk, exclusions: i + 1 },
    }),
  );
  const position = { walk, exclusions: exclusions.length };
  const untold = exclusions.length - steps.length;
  if (untold > 0) {
    steps.push({ kind: "exclusion", text: `Further candidates that fail: ${untold}`, details: [], position });
  }
  if (query.outcome === "conflict") {
    const details = [`${listed(query.cover, range).join(" ∪ ")} covers the circle`];
    steps.push({ kind: "conflict", text: `Conflict: no value is left for ${variable}`, details, position });
  } else if (query.outcome === "undecided") {
    steps.push({ kind: "note", text: `The walk for ${variable} is too long, and is cut short`, details: [], position });
  }
  return [walk, steps];
}
