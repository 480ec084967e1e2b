import type { PresetName } from "polysat";
import { byId, html } from "../dom.js";
import type { Report } from "../solving/protocol.js";
import { type Switch, switchesOf } from "../solving/switches.js";

interface Row extends Switch {
  readonly label: HTMLElement;
  readonly box: HTMLInputElement;
  readonly uses: HTMLElement;
}

/** A checkbox for each rule and strategy of the preset, with how often the latest run used it. */
export class Switchboard {
  private readonly list = byId("switches", HTMLElement);
  private readonly filter = byId("switch-filter", HTMLInputElement);
  private readonly summary = byId("switches-summary", HTMLElement);
  private rows: Row[] = [];

  constructor(onChange: () => void) {
    const changed = (): void => {
      this.summarise();
      onChange();
    };
    this.list.addEventListener("change", changed);
    this.filter.addEventListener("input", () => this.applyFilter());
    byId("switch-reset", HTMLButtonElement).addEventListener("click", () => {
      for (const { box } of this.rows) box.checked = true;
      changed();
    });
  }

  /** The names of the parts that are switched off. */
  get off(): string[] {
    return this.rows.filter(({ box }) => !box.checked).map(({ name }) => name);
  }

  /** Lists the switches of a preset. Those that were off stay off. */
  show(preset: PresetName): void {
    const { off } = this;
    this.rows = switchesOf(preset).map((part) => {
      const box = html("input", { type: "checkbox", name: part.name });
      box.checked = !off.includes(part.name);
      const uses = html("span", { class: "uses" });
      const text = html("span", {}, html("code", {}, part.name), " ", html("small", {}, part.summary));
      return { ...part, box, uses, label: html("label", {}, box, text, uses) };
    });
    const groups = [...new Set(this.rows.map(({ group }) => group))].map((name) => {
      const labels = this.rows.filter(({ group }) => group === name).map(({ label }) => label);
      return html("fieldset", {}, html("legend", {}, name), ...labels);
    });
    this.list.replaceChildren(...groups);
    this.applyFilter();
    this.summarise();
  }

  showUses(statistics: Report["statistics"]): void {
    for (const { counter, uses } of this.rows) {
      const count = counter === undefined ? undefined : statistics[counter];
      uses.textContent = count === undefined ? "" : `used ${count}×`;
    }
  }

  private applyFilter(): void {
    const wanted = this.filter.value.trim().toLowerCase();
    for (const { label, group } of this.rows)
      label.hidden = !`${group} ${label.textContent}`.toLowerCase().includes(wanted);
  }

  private summarise(): void {
    this.summary.textContent = `${this.rows.length - this.off.length} of ${this.rows.length} on`;
  }
}
