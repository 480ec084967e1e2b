/**
 * Sets what `console.log` shows for the instances of a class: a text as it is, and any other value as it would be shown
 * itself. An object that leads to a term table needs this, or all terms are dumped with it. Node, Deno and Bun honour it.
 * A browser, whose console unfolds objects on demand, passes it over.
 */
export function logAs<T extends object>(type: { readonly prototype: T }, show: (instance: T) => unknown): void {
  Object.defineProperty(type.prototype, Symbol.for("nodejs.util.inspect.custom"), {
    value(this: T): unknown {
      return this === type.prototype ? this : show(this);
    },
  });
}

/** A term of a large query can fill megabytes, which nobody wants in a log. */
const LONGEST_LOGGED = 10_000;

/** The text, cut short as a console cuts a long string. */
export function shortened(text: string): string {
  const rest = text.length - LONGEST_LOGGED;
  return rest <= 0 ? text : `${text.slice(0, LONGEST_LOGGED)}... ${rest} more characters`;
}
