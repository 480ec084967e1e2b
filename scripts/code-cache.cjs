// Runs the command, and then writes V8's code cache for each script that it loaded: node -r THIS LAUNCHER ARGUMENT...
// V8 compiles a function when it is first called, so a run adds to the caches just the functions that it needed.
const fs = require("node:fs");
const v8 = require("node:v8");
const vm = require("node:vm");

// A cache remembers which functions were hot, and V8 would compile those to machine code at every start. So that
// compiler is off during the run. But a cache is valid only under the flags that it was written with.
function withUsualFlags(action) {
  v8.setFlagsFromString("--sparkplug");
  const result = action();
  v8.setFlagsFromString("--no-sparkplug");
  return result;
}

/** Writes the cache, and the copy of it and its source by which the launcher knows that both are sound. */
function writeCache(filename, cache) {
  const stem = `${filename}.${process.version}-${process.arch}`;
  fs.writeFileSync(`${stem}.cache`, cache);
  fs.writeFileSync(`${stem}.copy`, Buffer.concat([fs.readFileSync(filename), cache]));
}

// The launcher makes a `Script` only where it finds a cache, so a script without one gets an empty one.
const { openSync } = fs;
fs.openSync = (path, flags, ...rest) => {
  const filename = /^(.*\.cjs)\.v.*\.copy$/.exec(path)?.[1];
  const isMissing = filename !== undefined && flags === undefined && !fs.existsSync(path.replace(/copy$/, "cache"));
  if (isMissing) writeCache(filename, Buffer.alloc(0));
  return openSync(path, flags, ...rest);
};

const { Script } = vm;
vm.Script = new Proxy(Script, {
  construct(_, [source, options]) {
    const script = withUsualFlags(() => new Script(source, options));
    process.on("exit", () => withUsualFlags(() => writeCache(options.filename, script.createCachedData())));
    return script;
  },
});
