import type { Term } from "./term.js";
import { EQUAL, UNEQUAL } from "./term.js";

/** What a symbol stands for. */
export interface Declaration {
  readonly name: string;
  readonly arity: number;
  readonly kind: "function" | "predicate";
}

/** The symbols of a problem. They are even numbers; the odd number after a predicate is its negation. */
export class Signature {
  /** By `symbol >> 1`. */
  readonly declarations: Declaration[] = [{ name: "=", arity: 2, kind: "predicate" }];
  private readonly symbols = new Map<string, number>([["predicate 2 =", EQUAL]]);
  private readonly names = new Set<string>();

  /** The symbol, declared on first use. One name with two arities or kinds makes two symbols. */
  symbol(kind: Declaration["kind"], name: string, arity: number): number {
    const key = `${kind} ${arity} ${name}`;
    let symbol = this.symbols.get(key);
    if (symbol === undefined) {
      symbol = 2 * (this.declarations.push({ name, arity, kind }) - 1);
      this.symbols.set(key, symbol);
      this.names.add(name);
    }
    return symbol;
  }

  /** A symbol whose name begins with the prefix and is not in use. */
  fresh(kind: Declaration["kind"], prefix: string, arity: number): number {
    let suffix = this.declarations.length;
    while (this.names.has(prefix + suffix)) suffix++;
    return this.symbol(kind, prefix + suffix, arity);
  }

  /** A term or literal in TPTP's notation. Names are written as they were declared. */
  print(root: Term): string {
    let text = "";
    const pending: (Term | string)[] = [root];
    for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
      if (typeof item === "string") text += item;
      else if (item.symbol < 0) text += `X${~item.symbol}`;
      else if (item.symbol <= UNEQUAL) pending.push(item.args[1], item.symbol === EQUAL ? " = " : " != ", item.args[0]);
      else {
        text += (item.symbol & 1 ? "~" : "") + this.declarations[item.symbol >> 1].name;
        if (item.args.length > 0) pending.push(")");
        for (let i = item.args.length - 1; i >= 0; i--) pending.push(item.args[i], i === 0 ? "(" : ",");
      }
    }
    return text;
  }
}
