import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";

/** A process of a run. */
export interface Member {
  readonly pid: number;
  readonly kilobytes: number;
}

/** Empty if the process has ended meanwhile. */
function procFile(pid: string, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, "latin1");
  } catch {
    return "";
  }
}

function sessionOf(pid: string): number {
  const stat = procFile(pid, "stat");
  const [_state, _parent, _group, session] = stat.slice(stat.lastIndexOf(")") + 2).split(" ", 4);
  return Number(session);
}

function residentKilobytes(pid: string): number {
  return Number(/^VmRSS:\s*(\d+)/m.exec(procFile(pid, "status"))?.[1] ?? 0);
}

function groupByPs(leader: number): Member[] {
  const { stdout } = spawnSync("ps", ["-A", "-o", "pid=", "-o", "pgid=", "-o", "rss="], { encoding: "utf8" });
  return (stdout ?? "").split("\n").flatMap((line) => {
    const [pid, group, kilobytes] = line.trim().split(/\s+/).map(Number);
    return group === leader ? { pid, kilobytes } : [];
  });
}

/** Finds the processes of a run. It remembers the others, so that a busy machine costs little more than an idle one. */
export class ProcessTable {
  private readonly hasProc = existsSync("/proc/self/stat");
  private sessions = new Map<string, number>();

  /** The leader's session, which outlasts the groups that `timeout` and shells make. Without /proc, its group. */
  membersOf(leader: number): Member[] {
    if (!this.hasProc) return groupByPs(leader);
    const pids = readdirSync("/proc").filter((name) => /^\d+$/.test(name));
    this.sessions = new Map(pids.map((pid) => [pid, this.sessions.get(pid) ?? sessionOf(pid)]));
    // A remembered number may have passed to a stranger, who must not be killed.
    const own = pids.filter((pid) => this.sessions.get(pid) === leader && sessionOf(pid) === leader);
    return own.map((pid) => ({ pid: Number(pid), kilobytes: residentKilobytes(pid) }));
  }
}
