export { proverConfigurationFor } from "./configuration.js";
export { printDerivation } from "./derivation.js";
export { TptpError } from "./lexer.js";
export { readTptp, type TptpProblem, type TptpSource } from "./reader.js";
export { runTptp, type TptpOptions, type TptpOutcome } from "./run.js";
