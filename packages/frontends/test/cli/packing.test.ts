import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { polysat, scratchFolder } from "./support.js";

const folder = scratchFolder();

it("refuses 3 GB of gzipped blanks", () => {
  const member = gzipSync(Buffer.alloc(2 ** 22, " "));
  const { status, stderr } = polysat([folder.file("blanks.cnf.gz", Buffer.concat(Array(768).fill(member)))]);
  expect(stderr).toMatch(/^polysat: cannot read .*: it unpacks to more than \d+ MB/);
  expect(status).toBe(1);
});
