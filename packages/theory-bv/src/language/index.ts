export {
  addOp,
  ashrOp,
  bitAndOp,
  bitNotOp,
  bitOrOp,
  bitXorOp,
  concatOp,
  extractOp,
  lshrOp,
  mulOp,
  mulOverflowsOp,
  shlOp,
  signExtendOp,
  sleOp,
  udivOp,
  uleOp,
  uremOp,
} from "./basis.js";
export * from "./builders.js";
export * from "./sort.js";
export { bitVecOperator, bitVectors } from "./vocabulary.js";
