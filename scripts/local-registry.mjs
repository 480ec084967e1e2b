// Serves tarballs as an npm registry on the loopback address, so that check-install.mjs can use the commands that users
// type. It is a worker thread, since its parent waits for npm. It posts its URL when it is ready.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { parentPort, workerData } from "node:worker_threads";

const server = createServer((request, response) => {
  const [name, file] = decodeURIComponent(request.url).slice(1).split("/-/");
  const { manifest, tarball } = workerData.find((entry) => entry.manifest.name === name) ?? {};
  if (manifest === undefined) return response.writeHead(404).end();
  if (file !== undefined) return response.end(readFileSync(tarball));
  const versions = { [manifest.version]: { ...manifest, dist: { tarball: `${url()}${name}/-/package.tgz` } } };
  response.setHeader("content-type", "application/json");
  return response.end(JSON.stringify({ name, "dist-tags": { latest: manifest.version }, versions }));
});
const url = () => `http://127.0.0.1:${server.address().port}/`;
server.listen(0, "127.0.0.1", () => parentPort.postMessage(url()));
