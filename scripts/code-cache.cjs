// Runs the command, and then writes V8's code cache for each script that it loaded: node -r THIS LAUNCHER ARGUMENT...
// V8 compiles a function when it is first called, so a cache holds just the functions that this run needed.
const fs = require("node:fs");
const vm = require("node:vm");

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
