export type Content = Node | string;

/** Strings become text nodes, so no name is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>> = {},
  ...children: readonly Content[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function section(title: string, explanation: string, ...content: readonly Content[]): HTMLElement {
  return element("section", {}, element("h2", {}, title), element("p", { class: "note" }, explanation), ...content);
}

/** A menu, whose `selectedIndex` is the choice. */
export function menu(choices: readonly string[], selected = 0): HTMLSelectElement {
  const select = element("select", {}, ...choices.map((choice) => element("option", {}, choice)));
  select.selectedIndex = selected;
  return select;
}

export function controls(labelled: Readonly<Record<string, HTMLElement>>): HTMLElement {
  const labels = Object.entries(labelled).map(([label, control]) => element("label", {}, label, control));
  return element("div", { class: "controls" }, ...labels);
}

/** A box that is drawn anew when one of the inputs changes, and when its width does. */
export function figure(inputs: readonly HTMLElement[], draw: (width: number) => Content[]): HTMLElement {
  const box = element("div", { class: "figure" });
  let width = 0;
  const redraw = (): void => {
    width = box.clientWidth;
    box.replaceChildren(...draw(width));
  };
  for (const input of inputs) input.addEventListener("input", redraw);
  // A new height must not be set while the observer reports.
  new ResizeObserver(() => box.clientWidth !== width && setTimeout(redraw)).observe(box);
  return box;
}
