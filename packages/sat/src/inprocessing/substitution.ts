// Literals on a cycle of binary implications are equivalent, so one of them can stand for all.

import { IntStack, type Literal, type Steps } from "@polysat/core";
import type { Formula } from "../formula.js";
import { FROZEN, GARBAGE, HEADER, LIST, SUBSUMPTION_TRIED } from "../layout.js";
import type { Root } from "./root.js";

const DONE = 0x7fffffff;

/** Replaces equivalent literals, except frozen ones. Returns how many variables that removes. */
export function* substitute(root: Root): Steps<number> {
  const { formula } = root;
  const { arena, eliminated } = formula;
  const representatives = findRepresentatives(formula);
  const replaced = new IntStack();
  for (let literal = 0; literal < representatives.length; literal += 2) {
    if (representatives[literal] === representatives[literal + 1]) {
      // It implies its negation and follows from it, so propagating either refutes the formula.
      formula.proof?.add([literal]);
      formula.refute();
      return 1;
    }
    if ((formula.flags[literal >> 1] & FROZEN) !== 0) representatives.set([literal, literal + 1], literal);
    else if (representatives[literal] !== literal) replaced.push(literal);
  }
  if (replaced.size === 0) return 0;

  for (const literal of replaced.items.subarray(0, replaced.size)) {
    const representative = representatives[literal];
    formula.proof?.add([literal, representative ^ 1]);
    formula.proof?.add([literal ^ 1, representative]);
    formula.eliminate(literal >> 1);
    eliminated.saveBinary(literal, representative ^ 1);
    eliminated.saveBinary(literal ^ 1, representative);
    eliminated.close();
  }
  root.detach();
  if (formula.isBreakDue()) yield;
  const data = arena.data;
  for (let clause = 0; clause < arena.end; clause = arena.next(clause)) {
    if ((data[clause + 1] & GARBAGE) !== 0) continue;
    const stop = arena.next(clause);
    let at = clause + HEADER;
    while (at < stop && representatives[data[at]] === data[at]) at++;
    if (at === stop) continue;
    const original = formula.proof && formula.literalsOf(clause);
    for (; at < stop; at++) data[at] = representatives[data[at]];
    data[clause + 1] &= ~SUBSUMPTION_TRIED;
    if (original === undefined) continue;
    formula.proveAdded(data, clause + HEADER, stop);
    formula.proveDeleted(original);
  }
  yield* root.reattach();
  return replaced.size;
}

/** Maps each literal to the chosen member of its strongly connected component (Tarjan, 1972, without recursion). */
function findRepresentatives(formula: Formula): Int32Array {
  const { pool, lists } = formula.watches;
  const { values } = formula.assignment;
  const literals = 2 * formula.variables;
  const representatives = new Int32Array(literals);
  const lowest = new Int32Array(literals);
  const component = new IntStack();
  /** Triples of a literal, its number in the search, and its next watch. */
  const path = new IntStack();
  let visits = 0;
  const enter = (literal: Literal): void => {
    lowest[literal] = ++visits;
    component.push(literal);
    path.push(literal);
    path.push(visits);
    path.push(lists[LIST * (literal ^ 1)]);
  };

  for (let start = 0; start < literals; start++) {
    if (values[start] !== 0) representatives[start] = start;
    else if (lowest[start] === 0) enter(start);
    while (path.size > 0) {
      const literal = path.items[path.size - 3];
      const end = lists[LIST * (literal ^ 1) + 1];
      let watch = path.items[path.size - 1];
      for (; watch < end; watch += 2) {
        if (pool[watch + 1] >= 0 || values[pool[watch]] !== 0) continue;
        if (lowest[pool[watch]] === 0) break;
        lowest[literal] = Math.min(lowest[literal], lowest[pool[watch]]);
      }
      if (watch < end) {
        path.items[path.size - 1] = watch;
        enter(pool[watch]);
        continue;
      }
      path.size -= 3;
      if (lowest[literal] !== path.items[path.size + 1]) continue;
      const first = component.items.lastIndexOf(literal, component.size - 1);
      const representative = choose(formula, component, first);
      while (component.size > first) {
        const member = component.pop();
        representatives[member] = representative;
        lowest[member] = DONE;
      }
    }
  }
  formula.unpaid += 3 * literals + (formula.arena.end >> 3);
  return representatives;
}

/** The oldest frozen variable, or else the oldest. A component and its negation thus choose alike. */
function choose({ flags }: Formula, component: IntStack, first: number): Literal {
  let best = component.items[first];
  for (let index = first + 1; index < component.size; index++) {
    const literal = component.items[index];
    const advantage = (flags[literal >> 1] & FROZEN) - (flags[best >> 1] & FROZEN);
    if (advantage > 0 || (advantage === 0 && literal < best)) best = literal;
  }
  return best;
}
