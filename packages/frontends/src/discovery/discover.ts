// Finds lemma rules instead of guessing them (Rath 2024, section 10.1). A lemma is valid exactly if its premises and the
// negations of its conclusions are unsatisfiable, so the minimal lemmas are minimal unsatisfiable subsets.
import type { Term } from "@polysat/core";
import { type LemmaOptions, type LemmaRule, lemma, type Schema, widthOf } from "@polysat/theory-bv";
import { minimalUnsatisfiableSubsets } from "./marco.js";
import { type LemmaTemplate, Refuter } from "./refuter.js";

/** Options of `discoverLemmas`. `tier` and `engines` are passed on to the rules. */
export interface DiscoveryOptions extends Pick<LemmaOptions, "tier" | "engines"> {
  /** The widths at which a lemma must hold. Default: 1 to 5. The cost grows steeply with the widest. */
  readonly widths?: readonly number[];
  /** The most candidates in one conclusion. Default 4. */
  readonly longest?: number;
  /** The work allowed for each question to the solver. Default 1,000 million, about ten seconds. */
  readonly work?: number;
}

/** A lemma that is proved at the widths asked for, and at no other. No candidate can be dropped from it. */
export interface DiscoveredLemma {
  /** The positions of its conclusions among the candidates, ascending. */
  readonly candidates: readonly number[];
  /** The rule for the proved widths. It says nothing at other widths, so it is safe to install. */
  readonly rule: LemmaRule;
  /** The same rule for all widths. It is unproved there, and if it is false a solver with it can wrongly answer `unsat`. */
  readonly conjecture: LemmaRule;
}

function byLength(a: readonly number[], b: readonly number[]): number {
  return a.length - b.length || (a.map((item, i) => item - b[i]).find((difference) => difference !== 0) ?? 0);
}

/**
 * All minimal lemmas "if the premises hold, then one of these candidates holds" that are valid at each of the widths,
 * shortest first. Those that hold without the premises are left out. The rules are named `NAME-1`, `NAME-2` and so on.
 * Nothing is proved about any other width. Throws if a question is out of budget.
 */
export function discoverLemmas(
  name: string,
  template: (...operands: Term[]) => LemmaTemplate,
  { widths = [1, 2, 3, 4, 5], longest = 4, work = 1e9, ...ruleOptions }: DiscoveryOptions = {},
): DiscoveredLemma[] {
  if (widths.length === 0) throw new RangeError("lemma discovery needs at least one width");
  if (template.length === 0)
    throw new TypeError("the template has no operands; rest and default parameters do not count");
  const proved = widths.toSorted((a, b) => a - b);
  const refuters = proved.map((width) => new Refuter(template, width, work));
  const count = refuters[0].template.candidates.length;
  if (refuters.some(({ template }) => template.candidates.length !== count)) {
    throw new RangeError("the template must have the same number of candidates at every width");
  }
  const grow = (chosen: readonly number[]): number[] | undefined => {
    for (const refuter of refuters) {
      const grown = refuter.grow(chosen);
      if (grown !== undefined) return grown;
    }
    return undefined;
  };
  const conclusions = [...minimalUnsatisfiableSubsets(count, longest, grow)]
    .filter((chosen) => !refuters.every((refuter) => refuter.isTautology(chosen)))
    .sort(byLength);

  return conclusions.map((chosen, i) => {
    const ruleFor = (applies: (width: number) => boolean, summary: string): LemmaRule => {
      const schema: Schema = (...operands) => {
        if (!applies(widthOf(operands[0]))) return undefined;
        const { given, candidates, on } = template(...operands);
        return { given, oneOf: chosen.map((position) => candidates[position]), on };
      };
      Object.defineProperty(schema, "length", { value: template.length });
      return lemma(`${name}-${i + 1}`, schema, { ...ruleOptions, summary });
    };
    return {
      candidates: chosen,
      rule: ruleFor(
        (width) => proved.includes(width),
        `proved at the widths ${proved.join(", ")}, and used only there`,
      ),
      conjecture: ruleFor(() => true, `unproved except at the widths ${proved.join(", ")}`),
    };
  });
}
