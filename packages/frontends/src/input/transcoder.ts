import { concatenate, encodeText } from "./text.js";

type Encoding = "utf-8" | "utf-16le" | "utf-16be";

const NOTHING = new Uint8Array(0);

/** Undefined until enough bytes are there. Without a mark, the zero half of an ASCII character gives UTF-16 away. */
function detect(head: Uint8Array): Encoding | undefined {
  if (head.length < (head[0] === 0xef ? 3 : 2)) return undefined;
  if ((head[0] === 0xff && head[1] === 0xfe) || (head[0] !== 0 && head[1] === 0)) return "utf-16le";
  if ((head[0] === 0xfe && head[1] === 0xff) || (head[0] === 0 && head[1] !== 0)) return "utf-16be";
  return "utf-8";
}

/** Turns a stream of bytes as people save them into the bytes that readers expect: no byte-order mark, no UTF-16. */
export class Transcoder {
  private head: Uint8Array = NOTHING;
  private encoding: Encoding | undefined;
  private wide: InstanceType<typeof TextDecoder> | undefined;

  /** The next bytes for the reader, which may be the chunk itself. A chunk may end anywhere. */
  convert(chunk: Uint8Array, isLast = false): Uint8Array {
    let bytes = chunk;
    if (this.encoding === undefined) {
      if (this.head.length > 0) bytes = concatenate([this.head, chunk]);
      this.encoding = detect(bytes) ?? (isLast ? "utf-8" : undefined);
      if (this.encoding === undefined) {
        this.head = Uint8Array.from(bytes);
        return NOTHING;
      }
      if (this.encoding !== "utf-8") this.wide = new TextDecoder(this.encoding);
      else if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return bytes.subarray(3);
    }
    return this.wide === undefined ? bytes : encodeText(this.wide.decode(bytes, { stream: !isLast }));
  }
}

/** A whole input as the bytes that readers expect. */
export function inputBytes(input: string | Uint8Array): Uint8Array {
  return new Transcoder().convert(typeof input === "string" ? encodeText(input) : input, true);
}
