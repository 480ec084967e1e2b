// Only circuits decide every query, and past some width they fit in no memory. The other methods often succeed at any
// width, but then soon. So such a query gets a fixed allowance, and not a search that ends when the memory does.
import {
  type Admission,
  AdmissionToken,
  type Allowance,
  formulasOf,
  type OptionValues,
  option,
  type Plugin,
  plugin,
  postOrderSteps,
  type Query,
  type Services,
  ServicesToken,
  type Steps,
  type Term,
  TermNumbers,
} from "@polysat/core";
import * as op from "../language/basis.js";
import { isBitVec, widthOf } from "../language/sort.js";

const limitOptions = {
  productWidth: option("limits.product-width", {
    default: 8192,
    meaning: "a query with a wider product, quotient or remainder gets only a fixed allowance of work and memory",
  }),
  sumWidth: option("limits.sum-width", {
    default: 2 ** 18,
    meaning: "the same for a sum, an ordering or a shift",
  }),
  work: option("limits.work", { default: 500_000_000, meaning: "the work of that allowance" }),
  megabytes: option("limits.megabytes", { default: 250, meaning: "the memory of that allowance, for each engine" }),
};

const WORK_PER_TERM = 8;
const QUADRATIC = [op.mulOp, op.mulOverflowsOp, op.udivOp, op.uremOp];
const LINEAR = [op.addOp, op.uleOp, op.sleOp, op.shlOp, op.lshrOp, op.ashrOp];

/** About how many rows of adders the circuit has. A constant factor takes one for each change between its digits. */
function rowsOf({ op: operator, args }: Term): number {
  const isDivision = operator === op.udivOp || operator === op.uremOp;
  const constant = (isDivision ? args[1].value : (args[0].value ?? args[1].value)) as bigint | undefined;
  if (constant === undefined) return widthOf(args[0]);
  const digits = constant.toString(2);
  return isDivision ? digits.length : 2 * digits.split(/0+/).length;
}

class WidthLimit implements Admission {
  private readonly limits: OptionValues<typeof limitOptions>;
  /** How much of the term table is known to be within the limits. Most solvers never need more than this scan. */
  private scanned = 0;

  constructor(private readonly services: Services) {
    this.limits = services.options.read(limitOptions);
  }

  *admit(query: Query): Steps<Allowance | undefined> {
    const { terms, budget } = this.services;
    while (this.scanned < terms.size && this.exceeded(terms.at(this.scanned)) === undefined) this.scanned++;
    if (this.scanned === terms.size) return undefined;
    const seen = new TermNumbers();
    let reason: string | undefined;
    const visit = (term: Term): void => {
      budget.spend(WORK_PER_TERM);
      seen.set(term, 1);
      reason ??= this.exceeded(term);
    };
    yield* postOrderSteps(formulasOf(query), (term) => seen.get(term) !== 0, visit, budget);
    return reason === undefined
      ? undefined
      : { reason, work: this.limits.work, bytes: this.limits.megabytes * 2 ** 20 };
  }

  /** Says which limit the term is over, if any. */
  private exceeded(term: Term): string | undefined {
    const { productWidth, sumWidth } = this.limits;
    const width = term.args.length > 0 && isBitVec(term.args[0]) ? widthOf(term.args[0]) : 0;
    if (width <= productWidth && width <= sumWidth) return undefined;
    const isQuadratic = QUADRATIC.includes(term.op);
    const over = (limit: number, { name }: { name: string }): string =>
      `${term.op.name} of ${width} bits is over the limit of ${limit} (${name})`;
    if (isQuadratic && width * rowsOf(term) > productWidth ** 2) return over(productWidth, limitOptions.productWidth);
    return width > sumWidth && (isQuadratic || LINEAR.includes(term.op))
      ? over(sumWidth, limitOptions.sumWidth)
      : undefined;
  }
}

/** The plugin `width-limit`, which bounds the search on queries whose circuits would be too large to build. */
export const widthLimit: Plugin<Admission> = plugin(AdmissionToken, {
  name: "width-limit",
  summary: "gives a query with enormous arithmetic a fixed allowance",
  options: Object.values(limitOptions),
  create: (injector) => new WidthLimit(injector.get(ServicesToken)),
});
