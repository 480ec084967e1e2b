import { SingleBar } from "cli-progress";
import { printable } from "../system/printable.js";
import { describeDuration } from "../system/units.js";

const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\x1b[K";
const SAVE_CURSOR = "\x1b7";
/** A campaign of a day then adds a few thousand lines to a log. */
const LOG_MILLISECONDS = 30_000;

/** A bar on a terminal, and a line now and then in a log. */
export class Progress {
  private readonly start = performance.now();
  private readonly bar: SingleBar;
  private finished = 0;
  private latest = this.start;

  /** `earlier` runs of `total` were done before this start. */
  constructor(
    private readonly total: number,
    private readonly earlier: number,
  ) {
    this.bar = new SingleBar({
      format: () => this.line(),
      stream: process.stderr,
      noTTYOutput: true,
      notTTYSchedule: LOG_MILLISECONDS,
      clearOnComplete: process.stderr.isTTY === true,
      // Cuts the line to fit, and so changes no mode of the terminal that a kill would leave behind.
      linewrap: true,
      gracefulExit: false,
      fps: 4,
    });
    this.bar.start(total, earlier);
  }

  get remaining(): number {
    return this.total - this.earlier - this.finished;
  }

  advance(): void {
    this.finished++;
    this.latest = performance.now();
    this.bar.increment();
  }

  /** Prints a line above the bar. */
  say(line: string): void {
    // When the bar stops, it goes back to the saved position of the cursor.
    const [before, after] = process.stderr.isTTY ? [CLEAR_LINE, SAVE_CURSOR] : ["", ""];
    process.stderr.write(`${before}${printable(line)}\n${after}`);
  }

  stop(): void {
    this.bar.stop();
  }

  private line(): string {
    const done = this.earlier + this.finished;
    const bar = "█".repeat(Math.floor((BAR_WIDTH * done) / this.total)).padEnd(BAR_WIDTH, "░");
    const now = performance.now();
    const parts = [`${bar} ${done}/${this.total} runs`, `${describeDuration((now - this.start) / 1000)} so far`];
    if (this.finished > 0 && this.remaining > 0) {
      // The runs come in a shuffled order, so the mean of all that are done is the best guess.
      const pace = (this.latest - this.start) / this.finished;
      const left = Math.max(pace * this.remaining - (now - this.latest), pace * (this.remaining - 1), 1);
      parts.push(`about ${describeDuration(left / 1000)} left`);
    }
    return parts.join(", ");
  }
}
