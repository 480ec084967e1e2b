#!/usr/bin/env node
// Clients start thousands of small runs, so this loads a few scripts with V8's code cache, and not a graph of modules.
const { readFileSync } = require("node:fs");

const chunks = {};
const loaded = {};

function readIfPresent(path) {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** The chunks in a script, each a function that returns its exports. */
function runScript(name) {
  const filename = `${__dirname}/../dist/startup/${name}`;
  const cachedData = readIfPresent(`${filename}.${process.version}-${process.arch}.cache`);
  if (cachedData !== undefined) {
    const { Script } = require("node:vm");
    return new Script(readFileSync(filename, "latin1"), { filename, cachedData }).runInThisContext();
  }
  // The package may have been built with another version of Node. From version 22 on, Node keeps a cache itself.
  require("node:module").enableCompileCache?.();
  return require(filename);
}

function load(name) {
  if (!name.startsWith("./")) return require(name);
  if (!(name in chunks)) Object.assign(chunks, runScript(name));
  if (!(name in loaded)) loaded[name] = chunks[name](load, require);
  return loaded[name];
}

load("./main.cjs").runEveryday(process.argv.slice(2), () => import("../dist/cli/index.js"));
