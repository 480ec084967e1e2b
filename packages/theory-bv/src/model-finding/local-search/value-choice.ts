import { option, type Plugin, plugin, runToEnd, type Services, ServicesToken, type Term } from "@polysat/core";
import { previousValue, type ValueChoice, ValueChoiceToken, type ValueRequest } from "../../evaluation/value-choice.js";
import { Network } from "./network.js"; // on demand
import { walkOptions } from "./options.js";
import { Walker } from "./walker.js"; // on demand

const movesPerLiteral = option("local-search.moves-per-literal", {
  default: 4,
  meaning: "the length of a walk that suggests values to the word-level engine",
});
const guessesPerWalk = option("local-search.guesses-per-walk", {
  default: 4,
  min: 1,
  meaning: "one in so many of that engine's guesses gets a walk, which costs as much as several",
});

class WalkedValues implements ValueChoice {
  private network: Network | undefined;
  private guesses = 0;

  constructor(private readonly services: Services) {}

  begin(literals: readonly Term[], isGuess: boolean): void {
    const { budget, options } = this.services;
    this.network =
      isGuess && ++this.guesses % options.get(guessesPerWalk) === 0
        ? runToEnd(Network.of(literals, budget))
        : undefined;
    if (this.network === undefined) return;
    const walker = new Walker(this.network, this.services);
    for (let moves = options.get(movesPerLiteral) * literals.length; moves > 0 && !walker.isSatisfied; moves--)
      walker.move();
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
  options: [movesPerLiteral, guessesPerWalk, ...Object.values(walkOptions)],
  create: (injector) => new WalkedValues(injector.get(ServicesToken)),
});
