import { stalling } from "./stalling.mjs";

// In a worker, this ends the thread without a word.
export default stalling({ patience: 4e7, inWorker: () => process.exit(1) });
