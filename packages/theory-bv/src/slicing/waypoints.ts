// A field that is copied through n choices arrives in 2^n ways, and a lemma over the query's own atoms covers just one. So
// each word on the way gets an atom, "the field is here", and each step a lemma. There are only as many steps as branches.
import { type Budget, eq, type Literal, not, notOp, type Term, type TheoryContext } from "@polysat/core";
import { termOfPieces } from "./pieces.js";
import { type Route, RouteMap } from "./routes.js";
import type { Survey } from "./survey.js";

const WORK_PER_STEP = 60;
/** An explanation of so few literals is a step already. */
const LONGEST_STEP = 2;
/** A word that is scattered over more places than this travels in one step. */
const MOST_ROUTES = 256;

/** The `guards`, with `premise` if there is one, entail `conclusion`. */
interface Step {
  readonly guards: readonly Literal[];
  readonly premise: Term | undefined;
  readonly conclusion: Term;
}

/** Moves along all routes together, from word to word of the longest one. */
function stepsAlong(routes: readonly Route[], term: Term, anchor: Term): Step[] {
  const longest = routes.reduce((a, b) => (b.length > a.length ? b : a));
  const positions = routes.map(() => 0);
  const advance = (target: (route: Route, position: number) => number): Literal[] =>
    routes.flatMap((route, i) => {
      const passed = route.slice(positions[i] + 1, target(route, positions[i]) + 1);
      positions[i] += passed.length;
      return passed.flatMap(({ guards }) => guards);
    });
  const steps: Step[] = [];
  let conclusion = eq(term, anchor);
  for (let i = 1; i < longest.length - 1; i++) {
    const { base } = longest[i];
    if (base === longest[i - 1].base) continue;
    const guards = advance((route, position) => {
      let next = position + 1;
      while (next < route.length && route[next].base !== base) next++;
      return next < route.length ? next : position;
    });
    const premise = eq(termOfPieces(routes.map((route, k) => route[positions[k]])), anchor);
    steps.push({ guards, premise, conclusion });
    conclusion = premise;
  }
  return [...steps, { guards: advance((route) => route.length - 1), premise: undefined, conclusion }];
}

/** Turns derived equalities into lemmas. They are planned while their reasons hold, and stated when that is allowed. */
export class Waypoints {
  private readonly planned: Step[] = [];
  private readonly stated = new Set<string>();
  /** The variables of equations that no theory follows: they cost no circuit, and a model need not obey them. */
  private readonly names = new Map<Term, Literal>();

  constructor(
    private readonly context: TheoryContext,
    private readonly survey: Survey,
    private readonly budget: Budget,
    private readonly splitsSteps: boolean,
  ) {}

  /** Plans the lemmas that lead from true literals to `term = anchor`. */
  plan(term: Term, anchor: Term, literals: readonly Literal[]): void {
    const isLong = this.splitsSteps && literals.length > LONGEST_STEP;
    const routes = isLong ? this.mapOf(literals).between(term, anchor, MOST_ROUTES) : undefined;
    if (routes !== undefined) this.follow(routes, term, anchor);
    else this.planned.push({ guards: literals, premise: undefined, conclusion: eq(term, anchor) });
  }

  /** Plans the lemmas by which true literals give a term two values. */
  planClash(term: Term, values: readonly [Term, Term], literals: readonly Literal[]): void {
    if (!this.splitsSteps || literals.length <= LONGEST_STEP) return;
    const map = this.mapOf(literals);
    const [first, second] = values.map((value) => map.between(term, value, MOST_ROUTES));
    if (first === undefined || second === undefined) return;
    this.follow(first, term, values[0]);
    this.follow(second, term, values[1]);
    const [one, other] = values.map((value) => eq(term, value));
    this.planned.push({ guards: [], premise: one, conclusion: not(other) });
  }

  /** The literal of an equation: that of the atom if the e-graph has it, else a name. */
  literalOf(formula: Term): Literal {
    if (formula.op === notOp) return this.literalOf(formula.args[0]) ^ 1;
    const { context, names } = this;
    let name = names.get(formula);
    if (context.egraph.has(formula)) {
      const literal = context.literal(formula);
      if (name === undefined) return literal;
      names.delete(formula);
      context.addClause([name ^ 1, literal]);
      context.addClause([name, literal ^ 1]);
      return literal;
    }
    name ??= context.newVariable(formula);
    names.set(formula, name);
    return name;
  }

  /** States what is planned. Returns whether any of it was new. */
  flush(): boolean {
    const before = this.stated.size;
    for (const { guards, premise, conclusion } of this.planned.splice(0).reverse()) {
      const causes = premise === undefined ? guards : [...guards, this.literalOf(premise)];
      this.state([this.literalOf(conclusion), ...causes.map((literal) => literal ^ 1)], "slice-step");
    }
    return this.stated.size > before;
  }

  /** States a lemma, unless it is trivial or known. Returns whether it did. */
  state(literals: readonly Literal[], rule: string): boolean {
    this.budget.spend(WORK_PER_STEP + 4 * literals.length);
    const clause = [...new Set(literals)].sort((a, b) => a - b);
    const key = clause.join();
    if (this.stated.has(key) || clause.some((literal, i) => (literal ^ 1) === clause[i + 1])) return false;
    this.stated.add(key);
    this.context.lemma(clause, rule);
    return true;
  }

  private mapOf(literals: readonly Literal[]): RouteMap {
    return new RouteMap(this.survey.linksAmong(literals), this.budget);
  }

  private follow(routes: readonly Route[], term: Term, anchor: Term): void {
    const steps = stepsAlong(routes, term, anchor);
    this.budget.spend(WORK_PER_STEP * steps.length * routes.length);
    for (const step of steps) this.planned.push(step);
  }
}
