import type { Model } from "@polysat/core";

/** A comment for each declared sort that is finite in the model, since SMT-LIB has no definition that could say so. */
export function printUniverses({ universes }: Model): string[] {
  return [...universes].map(([sort, values]) =>
    `; ${sort} has only ${values.map((value) => sort.print(value)).join(" ")}`.replace(/[\r\n]/g, " "),
  );
}
