import fc from "fast-check";
import { expect, it } from "vitest";
import { decodeText, encodeText } from "../../src/input/text.js";
import { interpreter, replies } from "./support.js";

const SCRIPT = `; Größe (in Bytes) "|
(set-info :source |two
lines; (|)
(declare-const |größe 😀| (_ BitVec 8)) ; )
(assert (= |größe 😀| ; (
  #x2a))
(check-sat)
(get-value (|größe 😀|))
  (oops)
(echo "a
b")`;
const EXPECTED = ["sat", "((|größe 😀| #x2a))", '(error "line 9 column 4: unknown command oops")', '"a\nb"'];
const utf16 = (text) => Buffer.from(text, "utf16le");

const VARIANTS = {
  "UTF-8": Buffer.from(SCRIPT),
  "a byte-order mark": Buffer.from(`\ufeff${SCRIPT}`),
  CRLF: Buffer.from(SCRIPT.replaceAll("\n", "\r\n")),
  CR: Buffer.from(SCRIPT.replaceAll("\n", "\r")),
  "UTF-16LE": utf16(`\ufeff${SCRIPT}`),
  "UTF-16BE": utf16(`\ufeff${SCRIPT}`).swap16(),
  "UTF-16 without a mark": utf16(SCRIPT),
  "an end-of-file mark": Buffer.from(`${SCRIPT}\n\x1a`),
};

it.each(Object.entries(VARIANTS))("reads %s, whole or byte by byte", (_, bytes) => {
  expect(replies(bytes)).toEqual(EXPECTED);
  const running = interpreter();
  const pieces = [...bytes].flatMap((byte) => running.feed(Uint8Array.of(byte)).run());
  expect([...pieces, ...running.close().run()].map(({ text }) => text)).toEqual(EXPECTED);
});

it("keeps symbols in a code page distinct, and gives their bytes back", () => {
  const script =
    "; ¿\n(declare-const |é| Bool) (declare-const |è| Bool)" +
    "(assert (and |é| (not |è|))) (check-sat) (get-value (|é| |è|))";
  const output = encodeText(replies(Buffer.from(script, "latin1")).join(" "));
  expect(Buffer.from(output).toString("latin1")).toBe("sat ((|é| true) (|è| false))");
});

it("turns any bytes into text and back", () => {
  const pieces = fc.oneof(
    fc.uint8Array({ maxLength: 3 }),
    fc.string({ unit: "binary", maxLength: 3 }).map((text) => Buffer.from(text)),
  );
  const property = fc.property(fc.array(pieces), (parts) => {
    const bytes = Buffer.concat(parts);
    expect(Buffer.from(encodeText(decodeText(bytes, 0, bytes.length)))).toEqual(bytes);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

it("counts lines across many chunks", () => {
  const running = interpreter();
  for (let line = 0; line < 2000; line++) running.feed("(set-info :a\r").feed("\nb) ; comment\r\n").run();
  expect(running.feed("  (oops)").run()[0].error).toMatchObject({ line: 4001, column: 4 });
});
