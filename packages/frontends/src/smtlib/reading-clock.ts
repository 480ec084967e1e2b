import { lookAhead, type Prospect } from "./look-ahead.js";
import type { CommandBuffer } from "./syntax/command-buffer.js";

/** Thrown out of a command when the time of the check ahead has run out. */
export class Overdue {
  constructor(readonly isLastCheck: boolean) {}
}

/** Looking ahead takes time too, so it is done well before the timeout; but not for everyday queries. */
const MILLISECONDS_BEFORE_LOOKING_AHEAD = 50;

/** Measures the time spent on commands since the latest check, which counts towards the timeout of the next. */
export class ReadingClock {
  /** The check ahead has had its reply, and the commands before it are being caught up on. */
  isAnswered = false;
  private banked = 0;
  private resumed = 0;
  private prospect: Prospect | undefined;

  constructor(private readonly buffer: CommandBuffer) {}

  resume(): void {
    this.resumed = Date.now();
    this.prospect = undefined;
  }

  /** Waiting for input, or for the caller to take a reply, does not count. */
  pause(): void {
    this.banked += Date.now() - this.resumed;
  }

  /** Returns the time of a paused clock, and starts from zero. */
  take(): number {
    const time = this.banked;
    this.banked = 0;
    this.isAnswered = false;
    return time;
  }

  /** Throws `Overdue` if the timeout has struck and the next reply is that of a check. */
  poll(timeout: number): void {
    if (timeout === Number.POSITIVE_INFINITY || this.isAnswered) return;
    const elapsed = this.banked + Date.now() - this.resumed;
    if (elapsed < MILLISECONDS_BEFORE_LOOKING_AHEAD) return;
    this.prospect ??= lookAhead(this.buffer);
    if (elapsed < timeout || this.prospect === "something else") return;
    this.isAnswered = true;
    throw new Overdue(this.prospect === "the last check");
  }
}
