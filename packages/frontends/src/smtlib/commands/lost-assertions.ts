import { nearestName } from "@polysat/core";
import { decodeText } from "../../input/text.js";
import type { CommandBuffer } from "../syntax/command-buffer.js";

const HEAD_LENGTH = 64;
/** Recursive definitions count, because they can be contradictory. */
const ASSERTING = /^(assert|define-funs?-rec)/;
const SWALLOWED = /\(\s*assert[\s(|]/;

/**
 * Whether the refused command was meant to constrain the models: it is an assertion, a misspelt one,
 * or text that has swallowed one for want of a parenthesis. When in doubt it says yes, which costs only a `sat`.
 */
export function mayAssert({ bytes, start, end }: CommandBuffer, name: string | undefined): boolean {
  if (name === undefined) return /assert/i.test(decodeText(bytes, start, Math.min(end, start + HEAD_LENGTH)));
  return (
    ASSERTING.test(name) || nearestName(name, ["assert"]) !== undefined || SWALLOWED.test(decodeText(bytes, start, end))
  );
}
