// A configuration whose workers fail unless the plugin "spoiler" is removed and the option "demand.met" is set.
import { isMainThread } from "node:worker_threads";
import { option, PreprocessPassToken, plugin, ServicesToken } from "../../../../dist/core.js";
import stalling from "./stalling.mjs";

const met = option("demand.met", { default: false, meaning: "whether workers may work" });

function pass(name, mayWork) {
  return plugin(PreprocessPassToken, {
    name,
    options: [met],
    create(injector) {
      if (!isMainThread && !mayWork(injector.get(ServicesToken).options)) throw new Error(`${name} is not satisfied`);
      return { run() {} };
    },
  });
}

export default (base) =>
  stalling(base).add(
    pass("spoiler", () => false),
    pass("demand", (options) => options.get(met)),
  );
