export { InputError, type Location } from "../input/location.js";
export { Interpreter } from "./interpreter.js";
export { type PrintOptions, printScript } from "./print-script.js";
export { type Script, ScriptReader } from "./script-reader.js";
export type { Reply } from "./session/reply.js";
export type { InterpreterOptions } from "./session/session.js";
export type { NamedFormula } from "./terms/reader.js";
