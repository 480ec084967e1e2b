// A release's command lines still give the same standard output and exit code. They run in a copy of its inputs/, and
// their first word is the name under which the command is started.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { differences, earlierTranscript, readTranscript, writeTranscript } from "./transcript.mjs";

function runAll(lines, release, { folder, command }) {
  const [cwd, bin] = [join(folder, "inputs"), join(folder, "bin")];
  cpSync(join(release, "inputs"), cwd, { recursive: true });
  mkdirSync(bin);
  for (const name of new Set(lines.map((line) => line.split(" ")[0]))) symlinkSync(command, join(bin, name));
  const env = { ...process.env, PATH: bin + delimiter + process.env.PATH };
  return new Map(
    lines.map((line) => {
      const { stdout, stderr, status } = spawnSync(line, { cwd, env, shell: true, encoding: "utf8", timeout: 120_000 });
      return [line, stdout + (status === 0 ? "" : `${stderr}[exit code ${status}]`)];
    }),
  );
}

/** The flags in the help of the command and of its subcommands that no line uses. */
function unusedFlags(lines, { node, command }) {
  const help = (...subcommand) => node([command, ...subcommand, "--help"]).stdout;
  const subcommands = (help().split("\nCommands:")[1] ?? "").match(/(?<=^ {2})[a-z]+/gm) ?? [];
  return ["", ...subcommands].flatMap((subcommand) => {
    const own = (subcommand === "" ? help() : help(subcommand)).split("\nGlobal Options:")[0];
    const words = lines.filter((line) => line.includes(` ${subcommand}`)).flatMap((line) => line.split(/[ =]/));
    const flags = own.match(/(?<=^ {2}(?:-\w, )?)--[\w-]+/gm) ?? [];
    return flags.filter((flag) => !words.includes(flag)).map((flag) => `${subcommand} ${flag}`.trim());
  });
}

export function pin(release, installation, previous) {
  const earlier = earlierTranscript("commands.txt", release, previous);
  const lines = [...earlier.keys()];
  writeTranscript(join(release, "commands.txt"), runAll(lines, release, installation), earlier);
  return unusedFlags(lines, installation).map((flag) => `add a line with ${flag} to commands.txt, and pin again`);
}

export function check(release, installation) {
  const transcript = readTranscript(join(release, "commands.txt"));
  return differences(transcript, runAll([...transcript.keys()], release, installation));
}
