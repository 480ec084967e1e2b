import { builtin } from "./builtins.js";

const MB = 2 ** 20;
/** What Node takes beside the heap and the typed arrays. */
const RUNTIME_SIZE = 40 * MB;
/** A run this small is taken to be within the default limit, so it need not work that out. */
const SMALL_RUN = 96 * MB;
/** With more, a runaway circuit would grow for many minutes, and its arrays outgrow their 32-bit offsets. */
const LARGEST_DEFAULT = 4096 * MB;
/** V8 aborts the process when its heap is full, so the limit stays well below that. */
const HEAP_SHARE = 0.75;
/** The part of V8's heap limit that lasting objects cannot use. */
const YOUNG_GENERATION = 48 * MB;
/** A collection must bring the use down to this share of the limit. Else the run would do little but collect. */
const SHARE_AFTER_COLLECTION = 0.8;

function defaultLimit(): number {
  const available = Math.min(builtin("node:os").totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  return Math.min(available / 2, LARGEST_DEFAULT);
}

/** Watches the memory of the process, for the `stop` of a check. */
export class MemoryGuard {
  private limit: number | undefined;
  private v8: typeof import("node:v8") | undefined;
  private collectGarbage: (() => void) | undefined;

  /** The default is half of the machine's memory, up to `LARGEST_DEFAULT`. */
  constructor(megabytes: number | undefined) {
    this.limit = megabytes === undefined ? undefined : megabytes * MB;
  }

  /** The reason to stop, if the limit is reached. */
  readonly stop = (): string | undefined => {
    if (this.v8 === undefined && process.memoryUsage.rss() < Math.min(this.limit ?? SMALL_RUN, SMALL_RUN))
      return undefined;
    if (this.share() < 1) return undefined;
    // After an abandoned check, most of what is in use is garbage.
    if (this.collectGarbage === undefined) {
      builtin("node:v8").setFlagsFromString("--expose-gc");
      this.collectGarbage = builtin("node:vm").runInNewContext("gc") as () => void;
    }
    this.collectGarbage();
    if (this.share() < SHARE_AFTER_COLLECTION) return undefined;
    // V8 releases the typed arrays of one collection by the start of the next.
    this.collectGarbage();
    return this.share() < SHARE_AFTER_COLLECTION ? undefined : "memory limit";
  };

  /** The share in use of whichever is fuller, the limit or V8's heap. */
  private share(): number {
    this.limit ??= defaultLimit();
    this.v8 ??= builtin("node:v8");
    const { used_heap_size: heap, external_memory: arrays, heap_size_limit } = this.v8.getHeapStatistics();
    return Math.max(
      (RUNTIME_SIZE + heap + arrays) / this.limit,
      heap / (HEAP_SHARE * Math.max(heap_size_limit - YOUNG_GENERATION, heap_size_limit / 2)),
    );
  }
}
