import { spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { closeSync, fstatSync, openSync, readSync, unlinkSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/**
 * Starts the program, whose exit code goes to descriptor 4, and a watchdog that ends the process group if our process
 * dies. The command arrives as arguments, so the shell never interprets it.
 */
const LAUNCHER = `exec 5<&0
{ "$@" <&5; echo $? >&4; } &
{ while kill -0 $PPID; do sleep 1; done; kill -s KILL -- -$$; } >/dev/null 2>&1 &`;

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
    const status = contentsOf(this.files[4]);
    if (!status.endsWith("\n")) return undefined;
    const [stdout, stderr, result] = this.files.slice(1, 4).map(contentsOf);
    return { exitCode: Number(status), stdout, stderr, result };
  }

  /** Kills the program and whatever it started, and closes the files. */
  end(): void {
    for (const file of this.files.splice(0)) closeSync(file);
    const { group } = this;
    this.group = undefined;
    try {
      if (group !== undefined) process.kill(-group, "SIGKILL");
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ESRCH") throw error;
    }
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
