export { type Cnf, parseDimacs } from "./parse.js";
export { type CnfResult, solveCnf } from "./solve.js";
