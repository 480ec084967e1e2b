// A configuration whose workers fail in the way that the variable FAULT names. The main thread waits until one has.
import { isMainThread } from "node:worker_threads";
import { stalling } from "./stalling.mjs";

const faults = {
  exit: () => process.exit(3),
  throw() {
    throw new RangeError("out of luck");
  },
  reject: () => new Promise(() => void Promise.reject(new Error("out of time"))),
};

if (!isMainThread) await faults[process.env.FAULT]();

export default stalling((statistics) => statistics.toJSON()["threads.failed"] > 0);
