import { nearestName } from "@polysat/core";
import { decodeText } from "../../input/text.js";
import type { CommandBuffer } from "../syntax/command-buffer.js";

const HEAD_LENGTH = 64;
/** Recursive definitions count, because they can be contradictory. */
const ASSERTING = /^(assert|define-funs?-rec)/;
const SWALLOWED = /\(\s*(assert|assert-soft|minimize|maximize)[\s(|]/;
const OBJECTIVES = ["minimize", "maximize", "assert-soft"];

/**
 * What the refused command was meant to add, if that constrains the models or chooses among them: it is such a
 * command, a misspelt one, or text that has swallowed one for want of a parenthesis. When in doubt it names something,
 * which costs only a `sat`.
 */
export function lostWith(
  { bytes, start, end }: CommandBuffer,
  name: string | undefined,
): "assertion" | "objective" | undefined {
  const meant =
    name === undefined
      ? /assert(-soft)?|m(in|ax)imize/i.exec(decodeText(bytes, start, Math.min(end, start + HEAD_LENGTH)))?.[0]
      : (nearestName(name, ["assert", ...OBJECTIVES]) ??
        ASSERTING.exec(name)?.[0] ??
        SWALLOWED.exec(decodeText(bytes, start, end))?.[1]);
  if (meant === undefined) return undefined;
  return OBJECTIVES.includes(meant) ? "objective" : "assertion";
}
