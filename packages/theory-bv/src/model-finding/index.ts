import type { Plugin } from "@polysat/core";
import { localSearch } from "./local-search/engine.js";
import { narrowing } from "./narrowing.js";

export { localSearchValues } from "./local-search/value-choice.js";

/** The engines `local-search` and `narrowing`, which only look for models. */
export const modelFinders: readonly Plugin[] = [localSearch, narrowing];
