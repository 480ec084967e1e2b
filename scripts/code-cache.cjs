// Runs the command, and then writes V8's code cache for each script that it loaded: node -r THIS LAUNCHER ARGUMENT...
// V8 compiles a function when it is first called, so a cache holds just the functions that this run needed.
const fs = require("node:fs");
const v8 = require("node:v8");
const vm = require("node:vm");

// A cache remembers which functions were hot, and V8 would compile those to machine code at every start.
// The flag is restored for writing, since a cache is valid only under the flags that it was written with.
v8.setFlagsFromString("--no-sparkplug");
process.on("exit", () => v8.setFlagsFromString("--sparkplug"));

const { readFileSync } = fs;
fs.readFileSync = (path, ...rest) => (String(path).endsWith(".cache") ? Buffer.alloc(0) : readFileSync(path, ...rest));
vm.Script = class extends vm.Script {
  constructor(source, { filename }) {
    super(source, { filename });
    process.on("exit", () =>
      fs.writeFileSync(`${filename}.${process.version}-${process.arch}.cache`, this.createCachedData()),
    );
  }
};
