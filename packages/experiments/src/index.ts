export { runBench } from "./command.js";
export type { Installation } from "./planning/installation.js";
