// The programs in a release's README, docs and examples compile, run, and print what they printed then.
import { cpSync, readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { transformSync } from "esbuild";
import { codeBlocks, pages } from "../code-blocks.mjs";
import { filesBelow, mapImports, read, write } from "../workspace.mjs";
import { differences, earlierTranscript, readTranscript, writeTranscript } from "./transcript.mjs";

const asJavaScript = (file) => file.replace(/\.ts$/, ".js");

/** Runs all programs in one process, so that the solver is compiled once. Returns their outputs by file name. */
function runAll(release, { folder, specifierOf, node }) {
  const sources = join(release, "programs");
  for (const path of filesBelow(sources)) {
    const [file, code] = [relative(sources, path), mapImports(read(path), specifierOf)];
    if (file.endsWith(".ts")) write(join(folder, "typed", file), code);
    write(join(folder, "programs", asJavaScript(file)), transformSync(code, { loader: "ts" }).code);
  }
  const lines = readdirSync(sources)
    .filter((file) => /\.[jt]s$/.test(file))
    .map((file) => `console.log("$ ${file}"); await import("./programs/${asJavaScript(file)}").catch(console.log);`);
  write(join(folder, "all.js"), lines.join("\n"));
  const { stdout, stderr, status } = node(["all.js"]);
  write(join(folder, "printed.txt"), status === 0 ? stdout : `${stdout}${stderr}[exit code ${status}]`);
  return readTranscript(join(folder, "printed.txt"));
}

export function pin(release, installation, previous) {
  const { checkout } = installation;
  cpSync(join(checkout, "examples", "src"), join(release, "programs"), { recursive: true });
  for (const page of pages(checkout)) {
    const stem = page.replace(/\.md$/, "").replaceAll("/", "-").toLowerCase();
    for (const [i, { language, code }] of codeBlocks(page, checkout).entries())
      write(join(release, "programs", `${stem}-${i + 1}.${language}`), code);
  }
  const earlier = earlierTranscript("programs.txt", release, previous);
  writeTranscript(join(release, "programs.txt"), runAll(release, installation), earlier);
}

export function check(release, installation) {
  const outputs = runAll(release, installation);
  return [
    ...installation.compile(join(installation.folder, "typed")),
    ...differences(readTranscript(join(release, "programs.txt")), outputs),
  ];
}
