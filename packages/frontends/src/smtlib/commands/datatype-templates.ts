import { decodeText } from "../../input/text.js";
import type { CommandBuffer } from "../syntax/command-buffer.js";

const HEAD_LENGTH = 200;
/** The standard's `(declare-datatype D (par …))`, and Z3's older `(declare-datatypes (T …) …)`. */
const TEMPLATE = /^\(\s*declare-datatype(\s+[^\s()]+\s*\(\s*par[\s(]|s\s*\(\s*[^\s();])/;

/**
 * Whether the command declares datatypes with parameters. That says nothing until one is used, so the refusal can
 * wait until then. what4 declares a tuple before any array, and uses it only for arrays with several indices.
 */
export function isDatatypeTemplate({ bytes, start, end }: CommandBuffer): boolean {
  return TEMPLATE.test(decodeText(bytes, start, Math.min(end, start + HEAD_LENGTH)));
}
