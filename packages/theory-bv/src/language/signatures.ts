import { type Application, expectSort, type Sort, SortError } from "@polysat/core";
import { bitVecSort, isBitVec, widthOf } from "./sort.js";

/** The width of an argument, which must be a bit-vector. */
export function argumentWidth({ op, args }: Application, position: number): number {
  const arg = args[position];
  if (isBitVec(arg)) return widthOf(arg);
  throw new SortError(`argument ${position + 1} of ${op.name} has sort ${arg.sort}, but a (_ BitVec n) is expected`);
}

/** Arguments and result share one width. */
export function sameWidth(application: Application): Sort {
  const { args } = application;
  argumentWidth(application, 0);
  for (let i = 1; i < args.length; i++) expectSort(application, i, args[0].sort);
  return args[0].sort;
}

/** Arguments of one width give a formula. */
export function predicate(application: Application): Sort {
  return sameWidth(application).table.bool;
}

/** Arguments of one width give a single bit. */
export function singleBit(application: Application): Sort {
  return bitVecSort(sameWidth(application).table, 1);
}

/** The index is the number of bits added. */
export function extension(application: Application): Sort {
  const [added] = application.indices;
  if (added < 0) throw new SortError(`${application.op.name} cannot add ${added} bits`);
  return bitVecSort(application.table, argumentWidth(application, 0) + added);
}
