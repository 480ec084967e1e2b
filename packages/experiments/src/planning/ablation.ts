// An ablation runs a configuration without one of its parts, to see what that part is worth.
import { UsageError } from "../system/failure.js";
import { warn } from "../system/terminal.js";
import { askAbout, type Entry, namesOf } from "./contestants.js";
import type { Installation } from "./installation.js";

/** What to take out: each part that the pattern matches by itself, or all of them together. */
export interface AblationRequest {
  readonly pattern: string;
  readonly isJoint: boolean;
}

/** A plugin, or a switch that is on. */
interface Part {
  readonly name: string;
  /** What else a pattern may match. */
  readonly labels: readonly string[];
  /** The flag that takes it out. */
  readonly flag: string;
}

/** The output of `polysat plugins --json` or `polysat options --json`. */
interface Listing {
  readonly plugins?: readonly { readonly name: string; readonly kind: string; readonly tier?: string }[];
  readonly options?: readonly { readonly name: string; readonly value: number | boolean }[];
}

function partsOf(entry: Entry, polysat: Installation): Part[] {
  const list = (subcommand: string): Listing => JSON.parse(askAbout(entry, [subcommand, "--json"], polysat));
  const plugins = (list("plugins").plugins ?? []).map(({ name, kind, tier }) => ({
    name,
    labels: tier === undefined ? [kind] : [kind, `tier:${tier}`],
    flag: `--without=${name}`,
  }));
  const switches = (list("options").options ?? []).filter(({ value }) => value === true);
  return [...plugins, ...switches.map(({ name }) => ({ name, labels: [], flag: `--set=${name}=false` }))];
}

/** `*` stands for any text, and `NAME=VALUE` for that setting. */
function matching(word: string, parts: readonly Part[]): Part[] {
  if (word.includes("=")) return [{ name: word, labels: [], flag: `--set=${word}` }];
  const pieces = word.split("*").map((piece) => piece.replace(/[\\^$.+?()[\]{}|]/g, "\\$&"));
  const glob = new RegExp(`^${pieces.join(".*")}$`);
  const found = parts.filter(({ name, labels }) => [name, ...labels].some((text) => glob.test(text)));
  if (found.length === 0) throw new UsageError(`nothing to ablate matches "${word}"; polysat plugins lists the names`);
  return found;
}

/** The flags of each ablation, by its label. */
function removals(requests: readonly AblationRequest[], parts: readonly Part[]): Map<string, string[]> {
  return new Map(
    requests.flatMap(({ pattern, isJoint }): [string, string[]][] => {
      const found = [...new Set(pattern.split(",").flatMap((word) => matching(word.trim(), parts)))];
      return isJoint ? [[pattern, found.map(({ flag }) => flag)]] : found.map(({ name, flag }) => [name, [flag]]);
    }),
  );
}

/** The entries, and then the ablations of the one among them that is a preset or a configuration. */
export function withAblations(
  entries: readonly Entry[],
  requests: readonly AblationRequest[],
  polysat: Installation,
): readonly Entry[] {
  if (requests.length === 0) return entries;
  const own = entries.filter(({ kind }) => kind !== "solver");
  if (own.length !== 1) throw new UsageError("an ablation needs exactly one --preset or --config to start from");
  const [base] = own;
  const of = namesOf(entries)[entries.indexOf(base)];
  const ablations = [...removals(requests, partsOf(base, polysat))].flatMap(([part, flags]): Entry[] => {
    const name = `${of} ${part.includes("=") ? "with" : "without"} ${part}`;
    const entry = { ...base, name, flags: [...(base.flags ?? []), ...flags], ablation: { of, part } };
    try {
      askAbout(entry, ["plugins"], polysat);
      return [entry];
    } catch (error) {
      if (part.includes("=")) throw error;
      warn(`${part} cannot be left out: ${(error as Error).message}`);
      return [];
    }
  });
  return [...entries, ...ablations];
}
