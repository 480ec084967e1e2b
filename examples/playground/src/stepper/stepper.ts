import { printInterval, type Step } from "polysat/tracing";
import { byId, html, typeset } from "../dom.js";
import { drawCircles } from "./circle.js";
import { colourOf, type Scene, sceneAt } from "./scene.js";
import { drawSlices } from "./slices.js";

const MILLISECONDS_PER_STEP = 900;
/** A script with many checks has more steps than a page can list. */
const MOST_STEPS = 5000;
const MOST_IN_LEGEND = 6;
const MOST_WITH_CAUSES = 4;

const MOVES: Readonly<Partial<Record<string, number>>> = {
  ArrowDown: 1,
  ArrowRight: 1,
  ArrowUp: -1,
  ArrowLeft: -1,
  PageDown: 10,
  PageUp: -10,
  End: MOST_STEPS,
  Home: -MOST_STEPS,
};

/** With many intervals, only the latest shows its causes. The others have them as a tooltip. */
function legendOf({ walk, arcs, latest }: Scene): HTMLElement[] {
  const shown = arcs.filter((arc) => arc === latest || arc.index >= arcs.length - MOST_IN_LEGEND);
  return shown.map((arc) => {
    const causes = typeset(arc.causes.join(",  "));
    const range = html("b", {}, typeset(printInterval(arc.interval, walk.width)));
    const lines = arc === latest || arcs.length <= MOST_WITH_CAUSES ? [html("div", {}, causes)] : [];
    return html("li", { class: colourOf(arc), title: causes }, range, " ", html("small", {}, arc.strategy), ...lines);
  });
}

/** Lets the user move through the steps of a run, and draws each. */
export class Stepper {
  private readonly list = byId("steps", HTMLElement);
  private readonly slider = byId("position", HTMLInputElement);
  private readonly enlarge = byId("enlarge", HTMLInputElement);
  private readonly play = byId("play", HTMLButtonElement);
  private readonly nextConflict = byId("next-conflict", HTMLButtonElement);
  private steps: Step[] = [];
  private index = -1;
  private timer: number | undefined;

  constructor() {
    byId("back", HTMLButtonElement).addEventListener("click", () => this.goTo(this.index - 1));
    byId("forward", HTMLButtonElement).addEventListener("click", () => this.goTo(this.index + 1));
    this.nextConflict.addEventListener("click", () => this.goTo(this.conflictAfter(this.index)));
    this.play.addEventListener("click", () => (this.timer === undefined ? this.startPlaying() : this.pause()));
    this.slider.addEventListener("input", () => this.goTo(this.slider.valueAsNumber - 1));
    this.enlarge.addEventListener("change", () => this.draw());
    this.list.addEventListener("keydown", (event) => {
      const move = MOVES[event.key];
      if (move === undefined) return;
      event.preventDefault();
      this.goTo(this.index + move);
    });
  }

  clear(): void {
    this.steps = [];
    this.list.replaceChildren();
    this.goTo(-1);
  }

  add(steps: readonly Step[]): void {
    for (const step of steps.slice(0, MOST_STEPS - this.steps.length)) {
      const index = this.steps.push(step) - 1;
      const detail = html("small", {}, typeset(step.details.join(step.kind === "lemma" ? "  " : ",  ")));
      const attributes = { id: `step-${index}`, role: "option", class: step.kind, "aria-selected": "false" };
      const option = html("div", attributes, typeset(step.text), " ", detail);
      option.addEventListener("click", () => this.goTo(index));
      this.list.append(option);
    }
    this.updateControls();
  }

  /** Shows the most telling step, unless the user has chosen one: the first conflict, else the longest walk, else the end. */
  finish(): void {
    if (this.index >= 0) return;
    const interest = ({ position }: Step): number => (position ? position.exclusions + position.walk.slices.length : 0);
    const best = this.steps.reduce((most, step) => Math.max(most, interest(step)), 0);
    const conflict = this.conflictAfter(-1);
    this.goTo(conflict >= 0 ? conflict : this.steps.findLastIndex((step) => interest(step) === best));
  }

  /** Wraps round to the first conflict. −1 if there is none. */
  private conflictAfter(index: number): number {
    const next = this.steps.findIndex(({ kind }, i) => kind === "conflict" && i > index);
    return next >= 0 || index < 0 ? next : this.conflictAfter(-1);
  }

  private goTo(index: number): void {
    this.pause();
    this.select(index);
  }

  private startPlaying(): void {
    this.select(this.index === this.steps.length - 1 ? 0 : this.index + 1);
    this.play.textContent = "Pause";
    this.timer = window.setInterval(() => {
      if (this.index < this.steps.length - 1) this.select(this.index + 1);
      else this.pause();
    }, MILLISECONDS_PER_STEP);
  }

  private pause(): void {
    clearInterval(this.timer);
    this.timer = undefined;
    this.play.textContent = "Play";
  }

  private select(index: number): void {
    const { list } = this;
    list.children[this.index]?.setAttribute("aria-selected", "false");
    this.index = Math.min(Math.max(index, 0), this.steps.length - 1);
    this.updateControls();
    this.draw();
    const option = list.children[this.index];
    if (option instanceof HTMLElement) {
      option.setAttribute("aria-selected", "true");
      list.setAttribute("aria-activedescendant", option.id);
      // scrollIntoView would move the page too.
      list.scrollTop = option.offsetTop - (list.clientHeight - option.offsetHeight) / 2;
    } else list.removeAttribute("aria-activedescendant");
  }

  private updateControls(): void {
    const count = this.steps.length;
    this.slider.max = String(Math.max(1, count));
    this.slider.value = String(this.index + 1);
    this.slider.disabled = this.play.disabled = count === 0;
    this.nextConflict.disabled = this.conflictAfter(-1) < 0;
    const total = count === MOST_STEPS ? `the first ${count}` : count;
    byId("step-count", HTMLElement).textContent = count === 0 ? "" : `${this.index + 1} of ${total}`;
  }

  private draw(): void {
    const step: Step | undefined = this.steps[this.index];
    const scene = sceneAt(this.steps, this.index);
    const words: HTMLElement[] | undefined = step && [
      html("p", { class: step.kind }, typeset(step.text)),
      // The legend has the details of a walk.
      ...(step.position ? [] : step.details).map((line) => html("div", {}, typeset(line))),
    ];
    if (step?.kind === "answer" && !this.steps.some(({ position }) => position)) {
      words?.push(
        html("small", {}, "Only the engine polysat walks the circle, and only where deduction is not enough."),
      );
    }
    byId("current-step", HTMLElement).replaceChildren(...(words ?? []));
    const [circle, ...others] = drawCircles(scene, this.enlarge.checked);
    byId("circle", HTMLElement).replaceChildren(circle);
    byId("other-circles", HTMLElement).replaceChildren(...others);
    const given = scene?.walk.given.join(", ");
    byId("given", HTMLElement).textContent = given ? typeset(`where ${given}`) : "";
    byId("legend", HTMLOListElement).replaceChildren(...(scene ? legendOf(scene) : []));
    byId("slices", HTMLElement).replaceChildren(...(scene ? drawSlices(scene) : []));
  }
}
