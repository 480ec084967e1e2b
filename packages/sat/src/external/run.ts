import { spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { closeSync, fstatSync, openSync, readSync, unlinkSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/**
 * Starts the program, whose process id and exit code go to descriptor 4, and a watchdog that ends the process group if
 * our process dies. The command arrives as arguments, so the shell never interprets it.
 */
const LAUNCHER = `exec 5<&0
{ "$@" <&5 4>&- & echo $! >&4; wait $! 2>/dev/null; echo $? >&4; } &
{ while kill -0 $PPID; do sleep 1; done; kill -s KILL -- -$$; } >/dev/null 2>&1 &`;

/** Bounds the wait for a killed program to be reaped. */
const MOST_NAPS = 200;

/** What a program left behind. `result` is what it wrote to descriptor 3. */
export interface Output {
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
  readonly result: string;
}

/**
 * One run of a program, in a process group of its own, that can be watched without an event loop. Its files are
 * unlinked before use, so that nothing can leave them behind.
 */
export class Run {
  /** The program's descriptors 0 to 4. */
  private readonly files: number[] = [];
  private readonly sleeper = new Int32Array(new SharedArrayBuffer(4));
  private group: number | undefined;

  constructor(command: readonly string[], input: Iterable<string>) {
    try {
      while (this.files.length < 5) this.files.push(anonymousFile());
      let position = 0;
      for (const chunk of input) {
        const bytes = Buffer.from(chunk, "latin1");
        for (let done = 0; done < bytes.length; )
          done += writeSync(this.files[0], bytes, done, undefined, position + done);
        position += bytes.length;
      }
      const options = { stdio: this.files, detached: true };
      const { error, pid } = spawnSync("/bin/sh", ["-c", LAUNCHER, "sh", ...command], options);
      if (error !== undefined) throw error;
      this.group = pid;
    } catch (error) {
      this.end();
      throw error;
    }
  }

  /** The bytes that the program has written. */
  get written(): number {
    return this.files.slice(1).reduce((sum, file) => sum + fstatSync(file).size, 0);
  }

  /** Undefined while the program runs. */
  output(): Output | undefined {
    const [, exitCode] = this.status();
    if (exitCode === undefined) return undefined;
    const [stdout, stderr, result] = this.files.slice(1, 4).map(contentsOf);
    return { exitCode, stdout, stderr, result };
  }

  /** Blocks the thread for a millisecond. */
  nap(): void {
    Atomics.wait(this.sleeper, 0, 0, 1);
  }

  /** Kills the program and whatever it started, and closes the files. */
  end(): void {
    if (this.group !== undefined) {
      // The program goes first, so that its shell can still reap it.
      const [program, exitCode] = this.status();
      if (program !== undefined && exitCode === undefined) {
        kill(program);
        for (let naps = 0; naps < MOST_NAPS && this.status().length < 2; naps++) this.nap();
      }
      kill(-this.group);
      this.group = undefined;
    }
    for (const file of this.files.splice(0)) closeSync(file);
  }

  /** The program's process id and then its exit code, as far as they are known. */
  private status(): (number | undefined)[] {
    return contentsOf(this.files[4]).split("\n").slice(0, -1).map(Number);
  }
}

function kill(target: number): void {
  try {
    process.kill(target, "SIGKILL");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ESRCH") throw error;
  }
}

function anonymousFile(): number {
  const path = join(tmpdir(), `polysat-${randomUUID()}`);
  const file = openSync(path, "wx+", 0o600);
  unlinkSync(path);
  return file;
}

function contentsOf(file: number): string {
  const bytes = Buffer.alloc(fstatSync(file).size);
  return bytes.toString("utf8", 0, readSync(file, bytes, 0, bytes.length, 0));
}
