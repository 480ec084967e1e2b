import { EventEmitter } from "eventemitter3";
import type { Model } from "../model/model.js";
import type { Term } from "../terms/term.js";

/** The payload of each event, by name. A package adds its own events by augmenting this interface. */
export interface SolverEvents {
  /** A check begins. */
  check: { readonly assertions: readonly Term[]; readonly assumptions: readonly Term[] };
  /** A preprocessing pass changed the goal. */
  pass: {
    readonly name: string;
    readonly formulas: readonly Term[];
    /** The variables that it eliminated, each with what replaces it. */
    readonly definitions: readonly (readonly [Term, Term])[];
  };
  /** The schedule gives an engine a turn. */
  turn: { readonly engine: string; readonly work: number };
  /** A theory chose the next literal. */
  decision: { readonly engine: string; readonly theory: string; readonly formula: Term };
  /** A theory stated a valid clause: as a lemma, a conflict, or the reason of an implication. */
  lemma: {
    readonly engine: string;
    readonly rule: string;
    readonly role: "lemma" | "conflict" | "reason";
    readonly clause: readonly Term[];
  };
  /** The search returned to a lower decision level. */
  backtrack: { readonly engine: string; readonly level: number };
  /** A check ends. No engine is named if preprocessing or a limit ended it. */
  answer: {
    readonly status: "sat" | "unsat" | "unknown";
    readonly engine: string | undefined;
    readonly model?: Model;
    readonly core?: readonly Term[];
    readonly reason?: string;
  };
}

const EVERY_EVENT = Symbol("every event");

/** Typed events, for observation only. Guard each `emit` with `active`, so that an unheard event costs one branch. */
export class Events<Payloads = SolverEvents> {
  /** Whether anybody listens. */
  active = false;
  private readonly emitter = new EventEmitter();

  /** Listens to one event. Returns the function that stops listening. */
  on<Name extends keyof Payloads & string>(name: Name, listener: (payload: Payloads[Name]) => void): () => void {
    return this.subscribe(name, listener);
  }

  /** Listens to all events. Returns the function that stops listening. */
  onAny(listener: (name: keyof Payloads & string, payload: Payloads[keyof Payloads]) => void): () => void {
    return this.subscribe(EVERY_EVENT, listener);
  }

  /** Tells the listeners, synchronously. */
  emit<Name extends keyof Payloads & string>(name: Name, payload: Payloads[Name]): void {
    this.emitter.emit(name, payload);
    this.emitter.emit(EVERY_EVENT, name, payload);
  }

  private subscribe(name: string | symbol, listener: EventEmitter.ListenerFn): () => void {
    // The emitter removes all subscriptions of a function, so each gets a function of its own.
    const subscription: EventEmitter.ListenerFn = (first, second) =>
      name === EVERY_EVENT ? listener(first, second) : listener(first);
    this.emitter.on(name, subscription);
    this.active = true;
    return () => {
      this.emitter.off(name, subscription);
      this.active = this.emitter.eventNames().length > 0;
    };
  }
}
