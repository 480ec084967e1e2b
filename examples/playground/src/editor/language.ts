import {
  HighlightStyle,
  LanguageSupport,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from "@codemirror/language";
import { tags } from "@lezer/highlight";

interface State {
  depth: number;
  /** The character that ends the string or quoted symbol that is open. Both may span lines. */
  closer: '"' | "|" | undefined;
  followsParenthesis: boolean;
}

const BINDERS = /^(?:let|forall|exists|match|as|par|_|!)$/;
const SORTS = /^(?:Bool|BitVec|Array)$/;
const CONSTANTS = /^(?:true|false|bv\d+|\d+(?:\.\d+)?|#x[\da-fA-F]+|#b[01]+)$/;
const OPERATORS =
  /^(?:bv[a-z_]+|not|and|or|xor|ite|=>?|distinct|concat|extract|repeat|\w+_extend|rotate_\w+|select|store)$/;

function quoted(stream: StringStream, state: State): string | null {
  const style = state.closer === '"' ? "string" : null;
  if (stream.skipTo(state.closer as string)) {
    stream.next();
    state.closer = undefined;
  } else stream.skipToEnd();
  return style;
}

function token(stream: StringStream, state: State): string | null {
  if (state.closer !== undefined) return quoted(stream, state);
  if (stream.eatSpace()) return null;
  if (stream.match(/^;.*/)) return "comment";
  const isCommand = state.followsParenthesis && state.depth === 1;
  const first = stream.next();
  state.followsParenthesis = first === "(";
  if (first === "(" || first === ")") {
    state.depth = Math.max(0, state.depth + (first === "(" ? 1 : -1));
    return "paren";
  }
  if (first === '"' || first === "|") {
    state.closer = first;
    return quoted(stream, state);
  }
  stream.eatWhile(/[^\s()";|]/);
  const word = stream.current();
  if (isCommand || first === ":") return "keyword";
  if (SORTS.test(word)) return "typeName";
  if (CONSTANTS.test(word)) return "number";
  return OPERATORS.test(word) || BINDERS.test(word) ? "operator" : null;
}

const language = StreamLanguage.define<State>({
  name: "smtlib",
  startState: () => ({ depth: 0, closer: undefined, followsParenthesis: false }),
  token,
  indent: ({ depth }, _, { unit }) => depth * unit,
  languageData: { commentTokens: { line: ";" } },
});

const STYLED = ["comment", "string", "keyword", "typeName", "number", "operator", "paren"] as const;

/** Highlighting, indentation and comments for SMT-LIB. The colours are in page.css. */
export const smtlib = new LanguageSupport(
  language,
  syntaxHighlighting(HighlightStyle.define(STYLED.map((name) => ({ tag: tags[name], class: `token-${name}` })))),
);
