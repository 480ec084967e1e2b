export { cdclBackend } from "./backend.js";
export { type CdclSettings, CdclSolver } from "./cdcl-solver.js";
export { type CdclOptions, cdclOptions, defaultCdclOptions } from "./options.js";
export { DratWriter } from "./proof/drat-writer.js";
export type { ProofSink } from "./proof/proof-sink.js";
