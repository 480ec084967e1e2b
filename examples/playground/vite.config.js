import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

const packages = fileURLToPath(new URL("../../packages", import.meta.url));

export default defineConfig({
  // The built files work from any folder of any server.
  base: "./",
  resolve: {
    // The page runs on the solver's sources, so that a changed rule shows at once.
    alias: [
      { find: /^@polysat\/([^/]+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^polysat(\/tracing)?$/, replacement: `${packages}/frontends/src$1/index.ts` },
    ],
  },
  worker: { format: "es" },
  build: { chunkSizeWarningLimit: 1200 },
});
