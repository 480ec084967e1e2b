export { InputError, type Location } from "../input/location.js";
export { Interpreter } from "./interpreter.js";
export type { Reply } from "./reply.js";
export type { InterpreterOptions } from "./session.js";
