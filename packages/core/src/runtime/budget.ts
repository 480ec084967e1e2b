/** Limits on one check. */
export interface Limits {
  /** Milliseconds of wall time. */
  readonly timeout?: number;
  /** Units of work. Unlike a timeout, this gives the same result on every run. */
  readonly work?: number;
  /** Polled about once a millisecond. A string ends the check, as the reason for `unknown`. */
  readonly stop?: () => string | undefined;
}

/** Thrown by `Budget.spend` to end a check. The solver discards whatever it unwinds, so plugins must not catch it. */
export class LimitReached extends Error {
  override readonly name = "LimitReached";
}

/** Thrown by `Budget.requireRoom`. The solver drops the engine, and goes on with the others. */
export class OutOfRoom extends Error {}

/** About a millisecond, against which the cost of reading the clock vanishes. */
const WORK_BETWEEN_POLLS = 100_000;
/** A few milliseconds, which leaves room for code that is not compiled yet and ten times slower. */
export const WORK_BETWEEN_BREAKS = 300_000;

/**
 * The meter of work. One unit is the price of visiting one watch in unit propagation.
 * Every loop that can run long must spend: that is what makes limits hold and turns fair and reproducible.
 */
export class Budget {
  /** All work so far. */
  spent = 0;
  /** The bytes that one engine may take in this check. */
  room = Number.POSITIVE_INFINITY;
  private turnEnd = Number.POSITIVE_INFINITY;
  private workEnd = Number.POSITIVE_INFINITY;
  private deadline = Number.POSITIVE_INFINITY;
  private stop: Limits["stop"];
  private nextPoll = WORK_BETWEEN_POLLS;
  private nextBreak: number;

  /** `breakInterval` is the work between two breaks of `Steps`. */
  constructor(private readonly breakInterval = WORK_BETWEEN_BREAKS) {
    this.nextBreak = breakInterval;
  }

  /** Whether the current engine should pause at its next convenient point. */
  get turnIsOver(): boolean {
    return this.spent >= this.turnEnd;
  }

  /** Milliseconds until the timeout, for work that is waited for rather than metered. Infinite without one. */
  get remainingTime(): number {
    return Math.max(0, this.deadline - Date.now());
  }

  /** Records work. Throws `LimitReached` once a limit has struck. */
  spend(work: number): void {
    this.spent += work;
    if (this.spent >= this.nextPoll) this.poll();
  }

  /** Ends the current engine's part in the check if a structure of about this size is more than an `Allowance` permits. */
  requireRoom(bytes: number): void {
    if (bytes > this.room) throw new OutOfRoom();
  }

  /** Whether `Steps` should yield now. It says so once for each few milliseconds of work. */
  isBreakDue(): boolean {
    if (this.spent < this.nextBreak) return false;
    this.nextBreak = this.spent + this.breakInterval;
    return true;
  }

  /** Spends so much work on each item, and calls `visit` on it, with breaks. */
  *each<Item>(items: Iterable<Item>, work: number, visit: (item: Item) => void): Generator<void, void> {
    for (const item of items) {
      this.spend(work);
      visit(item);
      if (this.isBreakDue()) yield;
    }
  }

  /** Puts limits in force, counted from now. */
  limit({ timeout = Number.POSITIVE_INFINITY, work = Number.POSITIVE_INFINITY, stop }: Limits): void {
    this.deadline = Date.now() + timeout;
    this.workEnd = this.spent + work;
    this.stop = stop;
    this.nextPoll = Math.min(this.spent + WORK_BETWEEN_POLLS, this.workEnd);
  }

  /** Starts a turn of so much work. */
  startTurn(work: number): void {
    this.turnEnd = this.spent + work;
  }

  /** Runs an action in a turn of its own, such as a bounded search for a side problem, and resumes the current turn. */
  sideTurn<T>(work: number, action: () => T): T {
    const { turnEnd } = this;
    this.startTurn(work);
    try {
      return action();
    } finally {
      this.turnEnd = turnEnd;
    }
  }

  /** Throws `LimitReached` if a limit has struck. Call it around steps whose cost is not metered. */
  poll(): void {
    this.nextPoll = Math.min(this.spent + WORK_BETWEEN_POLLS, this.workEnd);
    if (this.spent >= this.workEnd) throw new LimitReached("work limit");
    if (Date.now() >= this.deadline) throw new LimitReached("timeout");
    const reason = this.stop?.();
    if (reason !== undefined) throw new LimitReached(reason);
  }
}
