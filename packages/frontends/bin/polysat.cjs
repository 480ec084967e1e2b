#!/usr/bin/env node
// Clients start thousands of small runs, so this loads one script with V8's code cache, and not a graph of modules.
const { readFileSync } = require("node:fs");

const dist = `${__dirname}/../dist`;
const args = process.argv.slice(2);
// These need real modules: they import the user's code, or start the program again in a thread or a process.
const NEEDS_MODULES = /^(?:--config|--threads|bench)(?:=|$)/;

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
    return new Script(readFileSync(filename, "utf8"), { filename, cachedData }).runInThisContext()(require);
  }
  // The package was built with another version of Node. From version 22 on, Node keeps a cache itself.
  require("node:module").enableCompileCache?.();
  return require(filename)(require);
}

if (args.some((arg) => NEEDS_MODULES.test(arg))) import("../dist/cli/index.js").then(({ runCli }) => runCli(args));
else loadScript().runCli(args);
