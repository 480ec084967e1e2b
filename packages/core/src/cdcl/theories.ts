import type { Named } from "../composition/plugin.js";
import { ConfigurationError } from "../errors.js";
import type { Theory } from "../interfaces/theory.js";
import { eqOp } from "../terms/boolean.js";
import type { Sort, SortFamily } from "../terms/sort.js";
import type { Term } from "../terms/term.js";

export type NamedTheory = Named<Theory>;

/** Stands for the engine itself where a theory could be running. */
export const CORE = "core";

function hasParametricSorts({ part }: NamedTheory): number {
  return Number(part.sorts.some((family) => (family.arity ?? 0) > 0));
}

/** The theories of one engine, and which of them a term concerns. */
export class Theories {
  /** Those of sorts with parameters come last. */
  all: readonly NamedTheory[] = [];
  /** The order of the final checks: each theory follows those whose values are part of its own. Undefined on a cycle. */
  inCheckOrder: readonly NamedTheory[] | undefined;
  /** The name of the theory that is running, to blame in messages and to credit in events. */
  running = CORE;
  /** The sorts with parameters that were met, and their parameters. */
  readonly nestedSorts = new Set<Sort>();
  /** Those that want to know what the others consult. */
  private selective: readonly NamedTheory[] = [];
  private readonly owners = new Map<SortFamily, NamedTheory>();

  install(theories: readonly NamedTheory[]): void {
    this.all = theories.toSorted((a, b) => hasParametricSorts(a) - hasParametricSorts(b));
    this.inCheckOrder = this.all;
    this.selective = this.all.length > 1 ? this.all.filter(({ part }) => part.consulted !== undefined) : [];
    for (const theory of theories) {
      for (const family of theory.part.sorts) {
        const rival = this.owners.get(family);
        if (rival !== undefined) {
          throw new ConfigurationError(
            `the theories "${rival.name}" and "${theory.name}" both own the sort ${family.name}`,
          );
        }
        this.owners.set(family, theory);
      }
    }
  }

  /** Orders the final checks for a sort with parameters. */
  admit(sort: Sort): void {
    if (this.nestedSorts.has(sort)) return;
    const sorts = this.nestedSorts.add(sort);
    for (const { parameters } of sorts) for (const parameter of parameters) sorts.add(parameter);
    const waiting = new Set(this.all);
    const isReady = (theory: NamedTheory): boolean =>
      [...sorts]
        .flatMap((outer) => (this.ownerOf(outer) === theory ? outer.parameters : []))
        .map((parameter) => this.ownerOf(parameter))
        .every((owner) => owner === undefined || owner === theory || !waiting.has(owner));
    const order: NamedTheory[] = [];
    for (let next = this.all.find(isReady); next !== undefined; next = [...waiting].find(isReady)) {
      waiting.delete(next);
      order.push(next);
    }
    this.inCheckOrder = waiting.size === 0 ? order : undefined;
  }

  /** The theory that gives the values of a sort. */
  ownerOf(sort: Sort): NamedTheory | undefined {
    return this.owners.get(sort.family);
  }

  /** The theory that gets a term because of its sort, or an equation because of the sort of its sides. */
  ownerOfTerm(term: Term): NamedTheory | undefined {
    return this.ownerOf(term.op === eqOp ? term.args[0].sort : term.sort);
  }

  /** Tells the other theories that the running one relies on the value of a formula. */
  noteConsulted(formula: Term): void {
    const { selective, running } = this;
    for (let i = 0; i < selective.length; i++) {
      if (selective[i].name !== running && running !== CORE) selective[i].part.consulted?.(formula);
    }
  }

  /** The theory, noted as the one that is running. */
  enter(theory: NamedTheory): Theory {
    this.running = theory.name;
    return theory.part;
  }
}
