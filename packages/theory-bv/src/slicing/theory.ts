import {
  EGraphPluginToken,
  type FinalCheck,
  type Injector,
  InternalError,
  type Literal,
  type Services,
  ServicesToken,
  type Term,
  type Theory,
  type TheoryContext,
  TheoryContextToken,
} from "@polysat/core";
import { MoveCount } from "./moves.js";
import { sliceTheoryOptions } from "./options.js";
import { SlicingPlugin } from "./plugin.js";
import { SliceReasoner } from "./reasoner.js"; // on demand

/**
 * Joins the slicing plugin to an engine's search. It owns no sort and no operator, and only adds consequences. It does
 * nothing without the plugin, and only counts terms until a query is worth the trouble.
 */
export class SliceTheory implements Theory {
  readonly sorts = [];
  private readonly context: TheoryContext;
  private readonly services: Services;
  private readonly plugin: SlicingPlugin | undefined;
  private readonly moves: MoveCount;
  private assertions: readonly Term[] | undefined;
  private reasoner: SliceReasoner | undefined;

  /** `wordEngine` is the name of the engine, if it is the word-level one. The others need the plugin for nothing else. */
  constructor(
    injector: Injector,
    private readonly wordEngine?: string,
  ) {
    this.context = injector.get(TheoryContextToken);
    this.services = injector.get(ServicesToken);
    this.moves = new MoveCount(this.services);
    const parts = injector.all(EGraphPluginToken).map(({ part }) => part);
    this.plugin = parts.find((part) => part instanceof SlicingPlugin);
    if (wordEngine === undefined) this.plugin?.wait();
  }

  claims(): boolean {
    return false;
  }

  register(): void {}

  propagate(): void {
    if (this.assertions !== this.context.assertions) this.beginCheck();
    this.reasoner?.propagate();
  }

  decide(): Literal | undefined {
    return this.reasoner?.decide();
  }

  finalCheck(): FinalCheck {
    return "consistent";
  }

  value(term: Term): never {
    throw new InternalError(`slicing was asked for the value of ${term}, but gives no values`);
  }

  private beginCheck(): void {
    const { context, services, plugin } = this;
    this.assertions = context.assertions;
    if (plugin === undefined || !services.options.get(sliceTheoryOptions.atoms)) return;
    if (this.reasoner === undefined && this.isWorthwhile(context.assertions)) {
      this.reasoner = new SliceReasoner(plugin, context, services, this.wordEngine);
    }
    this.reasoner?.beginCheck();
  }

  private isWorthwhile(formulas: readonly Term[]): boolean {
    return this.services.options.get(sliceTheoryOptions.everywhere) || this.moves.isDenseWith(formulas);
  }
}
