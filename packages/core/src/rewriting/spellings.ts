// The rewriter has changed a query before an identity sees it, so the left side is put through the same rewriter.
import { not, notOp } from "../terms/boolean.js";
import type { Term } from "../terms/term.js";
import type { TermTable } from "../terms/term-table.js";
import { subterms } from "../terms/walk.js";
import type { Identity } from "./identity.js";
import { compile, type Spelling } from "./pattern.js";
import type { SortAssignment } from "./sort-pattern.js";
import { equationsOf, placeholders } from "./statement.js";

/** The ways to find one equation in a query. */
export interface Spellings {
  readonly spellings: Spelling[];
  /** Why it cannot be found as it is stated. Undefined if it can, or if other rewrites do the same anyway. */
  fault: string | undefined;
}

/**
 * Up to so many variables are tried in every order, and so many formulas with both signs: 24 · 8 statements at most.
 */
const MOST_PERMUTED = 4;
const MOST_NEGATED = 3;

function permutations(items: number[]): number[][] {
  if (items.length <= 1) return [items];
  if (items.length > MOST_PERMUTED) return [items, items.toReversed()];
  return items.flatMap((item, i) => permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));
}

/** Why a spelling is of no use. */
function faultOf({ left, right, variables }: Spelling): string | undefined {
  if (variables.includes(left) || left.value !== undefined) return `has the left side ${left}, which is no application`;
  const bound = subterms([left]);
  const isBound = subterms([right]).every((term) => !variables.includes(term) || bound.includes(term));
  return isBound ? undefined : `has a variable on the right that its left side ${left} lacks`;
}

/** ¬p = q is matched as p = ¬q, because a query may have p without the negation. */
function positive(spelling: Spelling): Spelling {
  const { left, right } = spelling;
  return left.op === notOp ? { ...spelling, left: left.args[0], right: not(right) } : spelling;
}

/** Equal for left sides that match the same terms. */
function signature({ left, variables }: Spelling): string {
  const texts = new Map<Term, string>();
  for (const term of subterms([left])) {
    const args = term.args.map((arg) => texts.get(arg));
    const head = term.args.length > 0 ? `${term.op.name} ${term.indices}` : String(term);
    const text = `(${head} ${term.op.commutative ? args.sort() : args})`;
    texts.set(term, variables.includes(term) ? String(variables.indexOf(term)) : text);
  }
  return texts.get(left) as string;
}

/**
 * For each equation of an identity, its left side with the arguments in normal form, and in normal form as a whole.
 * Those depend on the age of the terms that the variables stand for, and on whether a formula is a negation, so all
 * cases are tried.
 */
export function spellingsOf(
  identity: Identity,
  table: TermTable,
  sorts: SortAssignment,
  normal: (term: Term) => Term,
): Spellings[] {
  const results: Spellings[] = [];
  const seen = new Set<string>();
  const add = (index: number, written: Spelling): void => {
    const { left, right } = written;
    const target = normal(right);
    const inner = { ...written, left: table.rebuild(left, left.args.map(normal)) };
    const isKnown = normal(left) === target;
    const faults = (isKnown ? [inner] : [inner, positive({ ...written, left: normal(left) })]).map((spelling) => {
      const fault = faultOf(spelling);
      if (fault !== undefined) return spelling.left === left ? fault : `${fault}, once ${left} is rewritten`;
      const key = `${index} ${signature(spelling)}`;
      if (seen.has(key)) return undefined;
      const apply = compile(spelling, identity.when, table);
      if (subterms([target]).some((part) => apply(part) !== undefined)) {
        return `would never end: its right side is rewritten to ${target}, in which its left side occurs again`;
      }
      seen.add(key);
      results[index] ??= { spellings: [], fault: undefined };
      results[index].spellings.push(spelling);
      return undefined;
    });
    const isDone = isKnown && left.args.length > 0 && faultOf(inner) !== undefined;
    results[index] ??= { spellings: [], fault: isDone ? undefined : faults[0] };
  };
  for (const order of permutations(Array.from({ length: identity.statement.length }, (_, i) => i))) {
    const variables = placeholders(identity, table, sorts, order);
    const formulas = variables.filter(({ sort }) => sort === table.bool).slice(0, MOST_NEGATED);
    for (let signs = 0; signs < 1 << formulas.length; signs++) {
      const negated = formulas.filter((_, i) => (signs >> i) & 1);
      const operands = variables.map((variable) => (negated.includes(variable) ? not(variable) : variable));
      for (const [index, [left, right]] of equationsOf(identity, operands).entries()) {
        add(index, positive({ left, right, variables, operands }));
      }
    }
  }
  return results;
}
