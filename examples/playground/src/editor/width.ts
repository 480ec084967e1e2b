// The width control edits the script itself, so what is solved is always what is shown, and is plain SMT-LIB.

const NOT_CODE = /;.*|"[^"]*"|\|[^|]*\|/;
const SORT_OR_NUMERAL = /(?<head>\(\s*_\s+(?:BitVec|bv\d+)\s+)(?<width>\d+)/;
const EXTRACT = /(?<slice>\(\s*_\s+extract\s+)(?<high>\d+)/;
const LITERAL = /#(?<literal>x[\da-fA-F]+|b[01]+)/;
/** Text that is not code comes first, so that nothing inside it is taken for a width. */
const WIDTHS = new RegExp([NOT_CODE, SORT_OR_NUMERAL, EXTRACT, LITERAL].map(({ source }) => source).join("|"), "g");

/** The width of the script's first bit-vector sort. */
export function mainWidth(script: string): number | undefined {
  for (const { groups } of script.matchAll(WIDTHS)) if (groups?.head?.includes("BitVec")) return Number(groups.width);
  return undefined;
}

/** The script with its main width changed: in sorts, in constants, and in slices that reach the top bit. */
export function withWidth(script: string, wanted: number): string {
  const old = mainWidth(script);
  return script.replace(WIDTHS, (text, ...rest) => {
    const { head, width, slice, high, literal }: Partial<Record<string, string>> = rest.at(-1);
    if (Number(width) === old) return `${head}${wanted}`;
    if (Number(high) + 1 === old) return `${slice}${wanted - 1}`;
    const bits = literal && (literal.length - 1) * (literal[0] === "x" ? 4 : 1);
    return old !== undefined && bits === old ? `(_ bv${BigInt(`0${literal}`)} ${wanted})` : text;
  });
}
