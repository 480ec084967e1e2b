import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("./packages", import.meta.url));

export default defineConfig({
  resolve: {
    // Tests run on the sources, so that they need no build of the packages.
    alias: [
      { find: /^@polysat\/([^/]+)(\/.+)?$/, replacement: `${packages}/$1/src$2/index.ts` },
      {
        find: /^polysat\/(core|arithmetic|sat|egraph|theory-\w+|saturation|experiments)(\/.+)?$/,
        replacement: `${packages}/$1/src$2/index.ts`,
      },
      { find: /^polysat(\/.+)?$/, replacement: `${packages}/frontends/src$1/index.ts` },
    ],
  },
  test: {
    include: ["packages/*/test/**/*.test.ts", "examples/**/test/**/*.test.ts", "test/**/*.test.ts"],
    // The code keeps no global state, so test files can share their loaded modules.
    isolate: false,
    // By default one core is left idle, which on two cores doubles the time.
    maxWorkers: "100%",
    testTimeout: 60_000,
  },
});
