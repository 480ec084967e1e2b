import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";

/** A process, and the run that it belongs to. */
export interface Member {
  readonly pid: number;
  /** Its session, which outlasts the new groups that `timeout` and shells make. Without /proc, its process group. */
  readonly leader: number;
  readonly kilobytes: () => number;
}

/** Empty if the process has ended meanwhile. */
function procFile(pid: string, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, "latin1");
  } catch {
    return "";
  }
}

function fromProc(): Member[] {
  const pids = readdirSync("/proc").filter((name) => /^\d+$/.test(name));
  return pids.map((pid) => {
    const stat = procFile(pid, "stat");
    const [_state, _parent, _group, session] = stat.slice(stat.lastIndexOf(")") + 2).split(" ", 4);
    const kilobytes = (): number => Number(/^VmRSS:\s*(\d+)/m.exec(procFile(pid, "status"))?.[1] ?? 0);
    return { pid: Number(pid), leader: Number(session), kilobytes };
  });
}

function fromPs(): Member[] {
  const { stdout } = spawnSync("ps", ["-A", "-o", "pid=", "-o", "pgid=", "-o", "rss="], { encoding: "utf8" });
  return (stdout ?? "").split("\n").map((line) => {
    const [pid, leader, kilobytes] = line.trim().split(/\s+/).map(Number);
    return { pid, leader, kilobytes: () => kilobytes };
  });
}

/** Tells the processes of a run. Runs share a table while it is fresh, so that many jobs cost no more than one. */
export class ProcessTable {
  private members: readonly Member[] = [];
  private readAt = Number.NEGATIVE_INFINITY;

  membersOf(leader: number, greatestAge: number): Member[] {
    if (performance.now() - this.readAt >= greatestAge) {
      this.members = existsSync("/proc/self/stat") ? fromProc() : fromPs();
      this.readAt = performance.now();
    }
    return this.members.filter((member) => member.leader === leader);
  }
}
