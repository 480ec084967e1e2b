import { excerpt, Fault } from "../syntax/fault.js";
import type { Lexer } from "../syntax/lexer.js";

/**
 * Reads the attributes that end a command, up to its closing parenthesis. Each reader starts at the value of its
 * keyword. `other` takes any further keyword, which is otherwise an error.
 */
export function readAttributes(lexer: Lexer, readers: Readonly<Record<string, () => void>>, other?: () => void): void {
  while (lexer.next() !== ")") {
    if (lexer.token !== "keyword") throw lexer.unexpected(") at the end of the command");
    const read = Object.hasOwn(readers, lexer.text) ? readers[lexer.text] : other;
    if (read === undefined) {
      const known = Object.keys(readers).join(" and ");
      throw new Fault(lexer.start, `unknown attribute ${excerpt(lexer.text)}; this command takes ${known}`);
    }
    lexer.next();
    read();
  }
}
