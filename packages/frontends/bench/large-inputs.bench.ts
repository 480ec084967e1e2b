// Whole runs of the command on large easy queries, at a size and at a tenth of it.
// Arguments: the size in MB, part of a query's name, and then flags for the command, such as --timeout 1000.
import { describeRun } from "./command.js";
import { EASY_QUERIES } from "./scripts.js";

const [megabytes = "1", word = "", ...flags] = process.argv.slice(2);
const SAMPLE = 30_000;

for (const [name, write] of Object.entries(EASY_QUERIES).filter(([name]) => name.includes(word))) {
  const count = (Number(megabytes) * 1e6 * SAMPLE) / write(SAMPLE).length;
  for (const share of [0.1, 1]) {
    // The styles divide the count by 2, 3 or 4.
    console.log(name.padEnd(22), describeRun(flags, `${write(12 * Math.ceil((share * count) / 12))}\n(check-sat)\n`));
  }
}
