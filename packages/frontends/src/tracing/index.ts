export { type NarrationOptions, narrate, printStep } from "./narrator.js";
export { printInterval, printNumber } from "./numbers.js";
export { describeProgress } from "./progress.js";
export type { Exclusion, ModelEntry, Step, Walk, WordSlice } from "./step.js";
export { TraceWriter } from "./trace.js";
