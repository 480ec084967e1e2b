// Replays what real clients have said and accepted. `npm run clients -- --record` writes the dialogues.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { readArguments } from "../../src/cli/arguments.js";
import { interpreter } from "../smtlib/support.js";

const folder = new URL("dialogues/", import.meta.url);
const withoutValues = (line) => line.replace(/#x[\da-f]+|#b[01]+|(?<=@\w+_)\d+/g, "…");

async function replay([program, ...args], lines, isExact) {
  const { settings, timeout } = await readArguments(args, program);
  const solver = interpreter({ settings, timeout });
  const shape = isExact ? String : withoutValues;
  const unread = [];
  for (const line of lines) {
    const text = line.slice(2);
    if (line.startsWith("<")) expect(shape(unread.shift() ?? "no reply")).toBe(shape(text));
    else for (const reply of solver.feed(`${text}\n`).run()) unread.push(...reply.text.split("\n"));
  }
  // A client need not wait for the reply to (exit).
  expect(unread.filter((text) => text !== "success")).toEqual([]);
}

describe.each(readdirSync(folder))("%s", (file) => {
  const [version, ...blocks] = readFileSync(new URL(file, folder), "utf8")
    .trim()
    .split(/\r?\n\r?\n/);
  const runs = blocks.flatMap((block) => {
    const [title, ...rest] = block.split(/\r?\n/);
    const commands = rest.filter((line) => line.startsWith("$")).map((line) => JSON.parse(line.slice(2)));
    return commands.map((command) => [command[0], title.slice(2), command, rest.slice(commands.length)]);
  });

  it.each(runs)("as %s: %s", async (_, title, command, lines) => {
    expect(version).toBe("dialogues 1");
    await replay(command, lines, !title.startsWith("any "));
  });
});
