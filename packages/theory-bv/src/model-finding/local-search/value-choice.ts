import { type Plugin, plugin, type Services, ServicesToken, type Term } from "@polysat/core";
import { previousValue, type ValueChoice, ValueChoiceToken, type ValueRequest } from "../../evaluation/value-choice.js";
import { Network } from "./network.js";
import { Walker } from "./walker.js";

const MOVES_PER_LITERAL = 4;
/** A walk costs several passes of the word-level search, so only one guess in so many gets one. */
const GUESSES_PER_WALK = 4;

class WalkedValues implements ValueChoice {
  private network: Network | undefined;
  private guesses = 0;

  constructor(private readonly services: Services) {}

  begin(literals: readonly Term[], isGuess: boolean): void {
    const { budget, random } = this.services;
    this.network = isGuess && ++this.guesses % GUESSES_PER_WALK === 0 ? Network.of(literals, budget) : undefined;
    if (this.network === undefined) return;
    const walker = new Walker(this.network, random, budget);
    for (let moves = MOVES_PER_LITERAL * literals.length; moves > 0 && !walker.isSatisfied; moves--) walker.move();
    if (!walker.isSatisfied) this.network = undefined;
  }

  suggest(request: ValueRequest): bigint {
    return (this.network?.node(request.variable)?.value as bigint | undefined) ?? previousValue.suggest(request);
  }
}

/** A value choice for the word-level engine: some of its guesses start from a short local search on the true literals. */
export const localSearchValues: Plugin<ValueChoice> = plugin(ValueChoiceToken, {
  name: "local-search-values",
  summary: "offers the word-level engine values found by local search",
  engines: ["polysat"],
  create: (injector) => new WalkedValues(injector.get(ServicesToken)),
});
