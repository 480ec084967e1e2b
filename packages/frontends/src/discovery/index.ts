export { type DiscoveredLemma, type DiscoveryOptions, discoverLemmas } from "./discover.js";
export type { LemmaTemplate } from "./refuter.js";
