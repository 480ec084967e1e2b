export const LF = 0x0a;
export const CR = 0x0d;
export const QUOTE = 0x22;
export const HASH = 0x23;
export const OPEN = 0x28;
export const CLOSE = 0x29;
export const COLON = 0x3a;
export const SEMICOLON = 0x3b;
export const BAR = 0x7c;

/** White space, with the form feed and the end-of-file mark that old editors leave. */
export function isBlank(byte: number): boolean {
  return byte === 0x20 || (byte >= 0x09 && byte <= CR) || byte === 0x1a;
}

export function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

/** A table that holds 1 for the bytes of the given characters. */
export function byteSet(characters: string): Uint8Array {
  const members = new Uint8Array(256);
  for (let i = 0; i < characters.length; i++) members[characters.charCodeAt(i)] = 1;
  return members;
}
