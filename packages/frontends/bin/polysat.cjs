#!/usr/bin/env node
// Clients start thousands of small runs, so this loads one script with V8's code cache, and not a graph of modules.
const { readFileSync } = require("node:fs");

const dist = `${__dirname}/../dist`;

function readIfPresent(path) {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

function loadScript() {
  const filename = `${dist}/startup.cjs`;
  const cachedData = readIfPresent(`${dist}/startup-${process.version}-${process.arch}.cache`);
  if (cachedData !== undefined) {
    const { Script } = require("node:vm");
    // The script is ASCII, and this is the fastest way to decode it.
    return new Script(readFileSync(filename, "latin1"), { filename, cachedData }).runInThisContext()(require);
  }
  // The package was built with another version of Node. From version 22 on, Node keeps a cache itself.
  require("node:module").enableCompileCache?.();
  return require(filename)(require);
}

loadScript().runEveryday(process.argv.slice(2), () => import("../dist/cli/index.js"));
