/** The kinds of steps, as they are named in the counters `audit.KIND.OUTCOME`. */
export const KINDS = ["rewrites", "passes", "lemmas", "intervals", "facts", "answers"] as const;

export type Kind = (typeof KINDS)[number];

/** How many distinct steps an audit has met, by outcome. */
export interface AuditTally {
  readonly proved: number;
  /** Neither proved nor refuted with the effort allowed. */
  readonly tested: number;
  readonly refuted: number;
  /** Not even tested, since they are about symbols whose meaning only a plugin knows. */
  readonly skipped: number;
}

export type Outcome = keyof AuditTally;

type Counters = Readonly<Record<string, number>>;

/** The most plugins that are named for their unproved steps. The statistics have all. */
const MOST_NAMED = 8;
export const UNPROVED = "audit.unproved.";

function tallyAt(statistics: Counters, prefix: string): AuditTally {
  const count = (outcome: Outcome): number => statistics[`${prefix}.${outcome}`] ?? 0;
  return { proved: count("proved"), tested: count("tested"), refuted: count("refuted"), skipped: count("skipped") };
}

/** The tally in the statistics of a solver with `debug: true` or `checkLemmas`: of all steps, or of one kind. */
export function auditTally(
  statistics: Readonly<Record<string, number>>,
  kind?: "rewrites" | "passes" | "lemmas" | "intervals" | "facts" | "answers",
): AuditTally {
  return tallyAt(statistics, kind === undefined ? "audit" : `audit.${kind}`);
}

function inWords({ proved, tested, refuted, skipped }: AuditTally): string {
  return `${proved} proved, ${tested} only tested, ${refuted} refuted${skipped > 0 ? `, ${skipped} skipped` : ""}`;
}

/** A line for each kind of step that occurred, one for the authors of unproved steps, and last the total. */
export function printTally(statistics: Counters): string {
  const kinds = KINDS.map((kind) => [kind, auditTally(statistics, kind)] as const);
  const lines = kinds.flatMap(([kind, tally]) =>
    Object.values(tally).some((count) => count > 0) ? [`audit of ${kind}: ${inWords(tally)}`] : [],
  );
  const authors = Object.entries(statistics)
    .filter(([name]) => name.startsWith(UNPROVED))
    .sort(([, a], [, b]) => b - a)
    .map(([name, count]) => `${name.slice(UNPROVED.length)} ${count}`);
  const more = authors.length > MOST_NAMED ? ", ..." : "";
  if (authors.length > 0) lines.push(`audit left unproved: ${authors.slice(0, MOST_NAMED).join(", ")}${more}`);
  return [...lines, `audit: ${inWords(auditTally(statistics))}`].join("\n");
}
