// Runs `polysat bench --hosts` through a real sshd of its own, which listens on the loopback address and knows only a
// key that is made for this run. It needs OpenSSH's client and server, GNU Parallel, and a built bundle.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir, userInfo } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { root, run } from "./workspace.mjs";

const scratch = mkdtempSync(join(tmpdir(), "polysat-hosts-"));
const at = (name) => join(scratch, name);
const children = [];
process.on("exit", () => {
  for (const child of children) child.kill();
  rmSync(scratch, { recursive: true, force: true });
});

function write(name, text, encoding = "utf8") {
  mkdirSync(dirname(at(name)), { recursive: true });
  writeFileSync(Buffer.concat([Buffer.from(at("/")), Buffer.from(name, encoding)]), text);
}

async function until(what, condition) {
  for (const end = Date.now() + 20_000; !condition(); await sleep(50)) assert(Date.now() < end, `waited for ${what}`);
}

/** The host `node1` lets us in. `locked1` and `locked2` are the same server, with keys that it does not know. */
async function startServer() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  for (const key of ["host", "node1", "locked1", "locked2"])
    run("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", at(key)]);
  write("known", `[127.0.0.1]:${port} ${readFileSync(at("host.pub"))}`);
  write(
    "ssh_config",
    `HostName 127.0.0.1\nPort ${port}\nUser ${userInfo().username}\nBatchMode yes\nIdentityFile ${at("%n")}
    IdentitiesOnly yes\nIdentityAgent none\nUserKnownHostsFile ${at("known")}\nUpdateHostKeys no\n`,
  );
  write(
    "sshd_config",
    `ListenAddress 127.0.0.1:${port}\nHostKey ${at("host")}\nAuthorizedKeysFile ${at("node1.pub")}\nStrictModes no
    AuthenticationMethods publickey\nDisableForwarding yes\nPermitUserRC no\nPidFile none\nSetEnv HOME=${scratch}\n`,
  );
  const server = spawn("/usr/sbin/sshd", ["-D", "-e", "-f", at("sshd_config")]);
  children.push(server);
  let log = "";
  server.stderr.on("data", (text) => (log += text));
  await until("sshd", () => log.includes("listening") || server.exitCode !== null);
  assert.equal(server.exitCode, null, log);
}

/** Starts a campaign on the folder of this name. */
function bench(name, hosts, ...flags) {
  write(`${name}.hosts`, hosts);
  const args = ["bench", name, "--out", `${name}-out`, "--hosts", `${name}.hosts`, "--timeout", "60s", ...flags];
  const env = { ...process.env, PARALLEL_HOME: scratch, PARALLEL_SSH: `ssh -F ${at("ssh_config")}` };
  const child = spawn(process.execPath, [join(root, "dist", "polysat.cjs"), ...args], { cwd: scratch, env });
  children.push(child);
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  return { child, ended: once(child, "close").then(([code]) => ({ code, output })) };
}

async function expectEnd({ ended }, exitCode, pattern) {
  const { code, output } = await ended;
  assert.equal(code, exitCode, output);
  assert.match(output, pattern);
}

const ps = (field, pid) => spawnSync("ps", ["-o", `${field}=`, "-p", `${pid}`], { encoding: "utf8" }).stdout.trim();

/** Starts a campaign of one run, which hangs the first time. */
async function hanging(name) {
  write(`${name}/a.cnf`, `[ -e ${name}.pid ] || { echo $$ > pid; mv pid ${name}.pid; sleep 50; }; echo sat`);
  const campaign = bench(name, "node1", "--solver", "sh");
  await until("the solver", () => existsSync(at(`${name}.pid`)));
  const solver = Number(readFileSync(at(`${name}.pid`), "utf8"));
  return { ...campaign, solver, death: () => until("the solver's end", () => /^(Z|$)/.test(ps("stat", solver))) };
}

await startServer();

write("all/a $(b) 'c'.smt2", "(set-info :status unsat)(declare-const p Bool)(assert (and p (not p)))(check-sat)");
write("all/café.cnf", "p cnf 1 1\n1 0\n", "latin1");
write("all/c.p", "fof(a, conjecture, p | ~p).");
write("mine.mjs", "export default (preset) => preset;");
const remote = ["--solver", 'test -n "$SSH_CONNECTION" && test -f {} && echo unknown', "--name", "remote"];
const all = bench("all", "2/node1", "--preset", "bitblast", "--config", "mine.mjs", ...remote);
await expectEnd(all, 0, /bitblast +3 +1 +2 .*\nmine.mjs +3 +1 +2 .*\nremote +0 +0 +0 +0 +\S+ +0 +3\n/);
console.log("presets, configurations and commands run on a host");

for (const name of "abcd") write(`half/${name}.cnf`, "echo sat");
await expectEnd(bench("half", "locked1\nlocked2\nnode1", "--solver", "sh"), 0, /Permission denied.*\nsh +4 +4 /s);
write("none/a.cnf", "echo sat");
await expectEnd(bench("none", "locked1", "--solver", "sh"), 3, /Permission denied.*Lost 1 run/s);
console.log("hosts that refuse the login are reported, and lose no run");

for (const signal of ["SIGINT", "SIGKILL"]) {
  const { child, death } = await hanging(signal);
  child.kill(signal);
  await death();
  await expectEnd(bench(signal, "node1", "--solver", "sh"), 0, /sh +1 +1 /);
  console.log(`${signal} ends the solver on the host, and the campaign resumes`);
}

const cut = await hanging("cut");
let session = cut.solver;
while (!ps("comm", session).startsWith("sshd")) session = Number(ps("ppid", session));
process.kill(session, "SIGKILL");
await cut.death();
await expectEnd(cut, 0, /sh +1 +1 /);
console.log("a broken connection ends the solver on the host, and its run is done again");
process.exit(0);
