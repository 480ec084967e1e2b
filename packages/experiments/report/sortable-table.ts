import { type Content, element } from "./dom.js";

export interface Column<Row> {
  readonly heading: Content;
  /** What the column is sorted by. */
  readonly key: (row: Row) => number | string;
  readonly cell: (row: Row) => Content;
  /** Whether the first click puts the greatest first. */
  readonly isDescending?: boolean;
}

const collator = new Intl.Collator(undefined, { numeric: true });

function compare(a: number | string, b: number | string): number {
  return typeof a === "string"
    ? collator.compare(a, b as string)
    : Number(a > (b as number)) - Number(a < (b as number));
}

/** A table that sorts by a click on a heading. It shows a page of rows at first, since there may be very many. */
export class SortableTable<Row> {
  readonly root: HTMLElement;
  private readonly body = element("tbody");
  private readonly more = element("button", { class: "more" });
  private readonly headings: HTMLElement[];
  private rows: readonly Row[] = [];
  private order: { column: Column<Row>; sign: number } | undefined;
  private shown: number;

  constructor(
    private readonly columns: readonly Column<Row>[],
    private readonly pageLength: number,
    footer: readonly Row[] = [],
  ) {
    this.shown = pageLength;
    this.headings = columns.map((column) => {
      const button = element("button", {}, column.heading);
      button.addEventListener("click", () => this.sortBy(column));
      return element("th", { scope: "col" }, button);
    });
    this.more.addEventListener("click", () => {
      this.shown *= 5;
      this.draw();
    });
    const head = element("thead", {}, element("tr", {}, ...this.headings));
    const foot = element("tfoot", {}, ...footer.map((row) => this.line(row)));
    const table = element("table", {}, head, this.body, foot);
    this.root = element("div", {}, element("div", { class: "scrolling" }, table), this.more);
  }

  show(rows: readonly Row[]): this {
    this.rows = rows;
    this.shown = this.pageLength;
    this.draw();
    return this;
  }

  private sortBy(column: Column<Row>): void {
    const first = column.isDescending ? -1 : 1;
    const sign = this.order?.column === column ? -this.order.sign : first;
    this.order = { column, sign };
    for (const heading of this.headings) heading.removeAttribute("aria-sort");
    this.headings[this.columns.indexOf(column)].setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    this.draw();
  }

  private line(row: Row): HTMLElement {
    return element("tr", {}, ...this.columns.map(({ cell }) => element("td", {}, cell(row))));
  }

  private draw(): void {
    const { order, rows, shown } = this;
    const sorted = order
      ? rows.toSorted((a, b) => order.sign * compare(order.column.key(a), order.column.key(b)))
      : rows;
    this.body.replaceChildren(...sorted.slice(0, shown).map((row) => this.line(row)));
    this.more.hidden = rows.length <= shown;
    this.more.textContent = `Show more (${shown} of ${rows.length})`;
  }
}
