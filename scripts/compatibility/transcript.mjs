// A transcript lists runs: a line `$ TITLE`, and below it what the run printed. `⟨any⟩` there stands for any text, such
// as a count of work or one of several models, which no release promises.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { read, write } from "../workspace.mjs";

const WILDCARD = "⟨any⟩";

/** The outputs by their titles. */
export function readTranscript(path) {
  const sections = read(path).split(/^\$ /m).slice(1);
  return new Map(sections.map((section) => /^(.*)\n?([\s\S]*)/.exec(section).slice(1)));
}

/** The transcript from which pinning starts: that of this release if it has one, or else that of the previous. */
export function earlierTranscript(file, release, previous) {
  const path = [release, previous ?? release].map((folder) => join(folder, file)).find(existsSync);
  return path === undefined ? new Map() : readTranscript(path);
}

function matches(expected, actual) {
  const parts = expected.trim().split(WILDCARD);
  const pattern = parts.map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("[\\s\\S]*?");
  return new RegExp(`^${pattern}$`).test(actual.trim());
}

/** Writes the outputs. Where the earlier transcript still fits one, its wildcards are kept. */
export function writeTranscript(path, outputs, earlier) {
  const sections = [...outputs].map(([title, output]) => {
    const text = earlier.has(title) && matches(earlier.get(title), output) ? earlier.get(title) : output;
    return `${`$ ${title}\n${text.trim()}`.trim()}\n`;
  });
  write(path, sections.join("\n"));
}

/** A message for each output that is not as the transcript has it. */
export function differences(transcript, outputs) {
  const quoted = (text) => text.trim().replace(/^/gm, "    ");
  return [...transcript].flatMap(([title, expected]) => {
    const actual = outputs.get(title) ?? "(it did not run)";
    return matches(expected, actual) ? [] : `${title} printed\n${quoted(actual)}\n  and not\n${quoted(expected)}`;
  });
}
