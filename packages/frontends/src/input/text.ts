/**
 * Readers work on UTF-8 bytes, but names in other encodings must stay distinct and come back as they were written. So a
 * byte that is not UTF-8 becomes a lone surrogate in text, and the same byte again on output, as in Python's PEP 383.
 */
const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTE = /([\udc80-\udcff])/u;
const SHORT = 32;

function decodeValid(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeMixed(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; ) {
    const lead = bytes[at];
    const length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
    const character = lead < 0x80 ? undefined : decodeValid(bytes.subarray(at, at + length));
    text += character ?? String.fromCharCode(lead < 0x80 ? lead : ESCAPE_BASE + lead);
    at += character === undefined ? 1 : length;
  }
  return text;
}

/** The text of a range of bytes. Different bytes give different text. */
export function decodeText(bytes: Uint8Array, start: number, end: number): string {
  if (end - start <= SHORT) {
    const codes: number[] = new Array(end - start);
    let at = start;
    for (; at < end && bytes[at] < 0x80; at++) codes[at - start] = bytes[at];
    if (at === end) return String.fromCharCode(...codes);
  }
  const range = bytes.subarray(start, end);
  return decodeValid(range) ?? decodeMixed(range);
}

/** The inverse of `decodeText`. */
export function encodeText(text: string): Uint8Array {
  // Names and replies are mostly short and ASCII, and an encoder is slow to start.
  if (text.length <= SHORT) {
    const bytes = new Uint8Array(text.length);
    let at = 0;
    for (; at < text.length && text.charCodeAt(at) < 0x80; at++) bytes[at] = text.charCodeAt(at);
    if (at === text.length) return bytes;
  }
  const encoder = new TextEncoder();
  if (!ESCAPED_BYTE.test(text)) return encoder.encode(text);
  const parts = text.split(ESCAPED_BYTE);
  return concatenate(
    parts.map((part, i) => (i % 2 === 0 ? encoder.encode(part) : Uint8Array.of(part.charCodeAt(0) - ESCAPE_BASE))),
  );
}

/** The parts in one array. */
export function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
