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

const { readFileSync } = fs;
fs.readFileSync = (path, ...rest) =>
  String(path).endsWith(".cache") && !fs.existsSync(path) ? Buffer.alloc(0) : readFileSync(path, ...rest);

const { Script } = vm;
vm.Script = new Proxy(Script, {
  construct(_, [source, options]) {
    const script = withUsualFlags(() => new Script(source, options));
    const file = `${options.filename}.${process.version}-${process.arch}.cache`;
    process.on("exit", () => withUsualFlags(() => fs.writeFileSync(file, script.createCachedData())));
    return script;
  },
});
