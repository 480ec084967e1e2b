import { Fault } from "../syntax/fault.js";
import type { Lexer } from "../syntax/lexer.js";
import type { Name } from "../syntax/names.js";
import { Consequence } from "./diagnosis.js";
import type { Namespace, Signature } from "./signature.js";

/** A symbol of a command, with its place. */
interface Mention {
  readonly name: Name;
  /** The number of lists around it, beside the command. */
  readonly depth: number;
  /** The position within the command of the item that it is part of. The command's name has 0. */
  readonly item: number;
  /** It is the first in its list. */
  readonly isHead: boolean;
  readonly isLabel: boolean;
}

/** The symbols of the command, up to its end or to the first token that cannot be read. */
function* mentions(lexer: Lexer): Generator<Mention> {
  try {
    lexer.expect("(");
    for (let depth = 0, item = -1, isHead = true, isLabel = false; depth >= 0; ) {
      const token = lexer.next();
      if (depth === 0) item++;
      if (token === "word" || token === "quoted") yield { name: lexer.name, depth, item, isHead, isLabel };
      depth += Number(token === "(") - Number(token === ")");
      isHead = token === "(";
      isLabel = token === "keyword" && lexer.text === ":named";
    }
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
  }
}

/** As what the command was to declare the symbol. A command that cannot be read can only be judged by its shape. */
function rolesOf(command: string, { name, depth, item, isHead, isLabel }: Mention): readonly Namespace[] {
  if (isLabel) return ["symbol"];
  if (item === 0 || !/^de[cf]/.test(command)) return [];
  const isFirst = item === 1 && depth === 0;
  if (command === "define-funs-rec") return item === 1 && depth === 2 && isHead ? ["symbol"] : [];
  if (/^declare-(co)?datatypes?$/.test(command)) {
    if (isFirst || (item === 1 && depth === 2)) return ["sort"];
    // Z3's older syntax has the name of the sort where the standard has a constructor.
    if (depth === 2 && isHead && command.endsWith("s")) return ["sort"];
    const isBareConstructor = depth === (command.endsWith("s") ? 2 : 1);
    return (isHead || isBareConstructor) && !["_", "par"].includes(name.text) ? ["symbol"] : [];
  }
  if (!isFirst) return [];
  if (/-sort/.test(command)) return ["sort"];
  return /-(const|fun)/.test(command) ? ["symbol"] : ["symbol", "sort"];
}

/** Makes the names that a refused command was to declare point to it. The lexer is at the start of the command. */
export function noteRefusal(lexer: Lexer, signature: Signature, fault: Fault, line: number): void {
  const refusal = { line, reason: fault instanceof Consequence ? fault.refusal.reason : fault.reason };
  let command: string | undefined;
  for (const mention of mentions(lexer)) {
    command ??= mention.name.text;
    for (const namespace of rolesOf(command, mention)) {
      signature.refuse(mention.name, namespace, refusal);
      if (namespace !== "symbol" || !command.includes("datatype")) continue;
      signature.refuse(lexer.names.of(`is-${mention.name.text}`), namespace, refusal);
    }
  }
}
