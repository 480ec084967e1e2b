/** Counters as a list of attributes. */
export function printStatistics(counters: Readonly<Record<string, number>>): string {
  const attributes = Object.entries(counters).map(
    ([name, value]) => `:${name.replace(/[^\w.-]/g, "-")} ${Math.round(value)}`,
  );
  return `(${attributes.join(" ")})`;
}
