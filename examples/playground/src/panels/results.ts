import type { ModelEntry } from "polysat/tracing";
import { byId, html, typeset } from "../dom.js";
import type { Output, Report } from "../solving/protocol.js";

/** Shows the replies, the latest model and the statistics. */
export class Results {
  /** The replies of this run. */
  readonly outputs: Output[] = [];
  private readonly replies = byId("replies", HTMLOListElement);
  private readonly model = byId("model", HTMLTableElement);
  private readonly statistics = byId("statistics", HTMLTableElement);
  private readonly summary = byId("statistics-summary", HTMLElement);

  constructor(private readonly goTo: (place: NonNullable<Output["place"]>) => void) {}

  clear(): void {
    this.outputs.length = 0;
    this.replies.replaceChildren();
    this.showModel([]);
    this.showStatistics({});
  }

  add({ outputs, steps, statistics }: Report): void {
    for (const output of outputs) {
      this.outputs.push(output);
      this.replies.append(this.itemFor(output));
    }
    // A model of the assertions that could be read is no model of a script with a refused one.
    const answer = steps.findLast(({ kind }) => kind === "answer");
    const verdict = this.outputs.findLast(({ kind }) => kind === "verdict");
    if (answer !== undefined) this.showModel(verdict?.text === "sat" ? (answer.model ?? []) : []);
    this.showStatistics(statistics);
  }

  private itemFor({ kind, text, place }: Output): HTMLElement {
    if (place === undefined) return html("li", { class: kind === "verdict" ? `verdict ${text}` : kind }, text);
    const link = html("button", { type: "button", class: "link" }, `Line ${place.line}, column ${place.column}`);
    link.addEventListener("click", () => this.goTo(place));
    return html("li", { class: kind }, link, `: ${text}`);
  }

  private showModel(entries: readonly ModelEntry[]): void {
    this.model.hidden = entries.length === 0;
    const rows = entries.map(({ name, readable, exact }) => {
      const value = readable === exact ? [] : [html("div", {}, typeset(readable))];
      return html("tr", {}, html("th", { scope: "row" }, name), html("td", {}, ...value, html("small", {}, exact)));
    });
    this.model.tBodies[0].replaceChildren(...rows);
  }

  private showStatistics(statistics: Report["statistics"]): void {
    const rows = Object.entries(statistics).map(([name, count]) =>
      html("tr", {}, html("th", { scope: "row" }, name), html("td", {}, count.toLocaleString("en"))),
    );
    this.statistics.tBodies[0].replaceChildren(...rows);
    this.summary.textContent = rows.length === 0 ? "" : `${rows.length} counters`;
  }
}
