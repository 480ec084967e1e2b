#!/usr/bin/env node
// Clients start thousands of small runs, so this loads a few scripts with V8's code cache, and not a graph of modules.
const { closeSync, openSync, readFileSync, readSync } = require("node:fs");

const chunks = {};
const loaded = {};

/** Whether the file goes on with these bytes. One small buffer serves for all, since fresh memory is slow. */
function continuesWith(file, bytes, buffer) {
  for (let start = 0; start < bytes.length; start += buffer.length) {
    const length = Math.min(buffer.length, bytes.length - start);
    if (readSync(file, buffer, 0, length, null) !== length) return false;
    if (bytes.compare(buffer, 0, length, start, start + length) !== 0) return false;
  }
  return true;
}

/**
 * A script with its code cache, or undefined if there is no sound cache. V8 checks only the length of the source, and
 * crashes on a damaged cache. So the build keeps a copy of both: comparing is far quicker than any checksum in reach.
 */
function readCached(filename) {
  const stem = `${filename}.${process.version}-${process.arch}`;
  let copy;
  try {
    copy = openSync(`${stem}.copy`);
    const [source, cachedData] = [readFileSync(filename), readFileSync(`${stem}.cache`)];
    const buffer = Buffer.allocUnsafeSlow(131072);
    const isSound = continuesWith(copy, source, buffer) && continuesWith(copy, cachedData, buffer);
    return isSound && readSync(copy, buffer, 0, 1, null) === 0 ? { source, cachedData } : undefined;
  } catch {
    return undefined;
  } finally {
    if (copy !== undefined) closeSync(copy);
  }
}

/** The chunks in a script, each a function that returns its exports. */
function runScript(name) {
  const filename = `${__dirname}/../dist/startup/${name}`;
  const { source, cachedData } = readCached(filename) ?? {};
  if (cachedData !== undefined) {
    const { Script } = require("node:vm");
    return new Script(source.toString("latin1"), { filename, cachedData }).runInThisContext();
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
