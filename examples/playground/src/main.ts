// Connects the controls, the editor, the worker and the panels.
import { type PresetName, presetNames } from "polysat";
import { describeProgress } from "polysat/tracing";
import { byId } from "./dom.js";
import { Editor } from "./editor/editor.js";
import { mainWidth, withWidth } from "./editor/width.js";
import { examples } from "./examples/index.js";
import { Results } from "./panels/results.js";
import { Switchboard } from "./panels/switchboard.js";
import type { Report } from "./solving/protocol.js";
import { Runner } from "./solving/runner.js";
import { Stepper } from "./stepper/stepper.js";

const WIDTHS = [8, 16, 32, 64, 128, 256, 512, 1024];

const exampleChoice = byId("example", HTMLSelectElement);
const widthChoice = byId("width", HTMLSelectElement);
const presetChoice = byId("preset", HTMLSelectElement);
const runButton = byId("run", HTMLButtonElement);
const stopButton = byId("stop", HTMLButtonElement);
const status = byId("status", HTMLElement);

const editor = new Editor(byId("editor", HTMLElement), showWidth);
const results = new Results((place) => editor.goTo(place));
const switchboard = new Switchboard(run);
const stepper = new Stepper();
const runner = new Runner(receive);
let started = { time: 0, script: "" };

function chosenPreset(): PresetName {
  return presetNames[presetChoice.selectedIndex];
}

function showWidth(): void {
  const current = mainWidth(editor.text);
  const widths = current === undefined ? [] : [...new Set([...WIDTHS, current])].sort((a, b) => a - b);
  widthChoice.replaceChildren(
    ...widths.map((width) => new Option(`${width} bits`, `${width}`, false, width === current)),
  );
  widthChoice.disabled = current === undefined;
}

function elapsed(): string {
  return `${((performance.now() - started.time) / 1000).toFixed(2)} s`;
}

function showStatus(text: string): void {
  status.textContent = text;
  // Screen readers then wait for the end, and do not read out each report.
  status.ariaBusy = String(runner.isRunning);
  if (!runner.isRunning && document.activeElement === stopButton) runButton.focus();
  stopButton.disabled = !runner.isRunning;
}

function run(): void {
  started = { time: performance.now(), script: editor.text };
  results.clear();
  stepper.clear();
  editor.showErrors([]);
  runner.start({ script: started.script, preset: chosenPreset(), off: switchboard.off });
  showStatus("Running");
}

function stop(): void {
  if (!runner.isRunning) return;
  runner.stop();
  stepper.finish();
  showStatus(`Stopped after ${elapsed()}`);
}

function receive(report: Report): void {
  results.add(report);
  stepper.add(report.steps);
  switchboard.showUses(report.statistics);
  // The places of errors mean nothing in a script that has been edited since.
  if (report.outputs.length > 0 && editor.text === started.script) editor.showErrors(results.outputs);
  if (report.isLast) stepper.finish();
  showStatus(
    report.isLast ? `Finished in ${elapsed()}` : `Running for ${elapsed()} | ${describeProgress(report.statistics)}`,
  );
}

function loadExample(): void {
  const { script, preset } = examples[exampleChoice.selectedIndex];
  editor.text = script;
  presetChoice.value = preset;
  switchboard.show(preset);
  run();
}

exampleChoice.append(...examples.map(({ title }) => new Option(title)));
presetChoice.append(...presetNames.map((name) => new Option(name)));
exampleChoice.addEventListener("change", loadExample);
presetChoice.addEventListener("change", () => {
  switchboard.show(chosenPreset());
  run();
});
widthChoice.addEventListener("change", () => {
  editor.text = withWidth(editor.text, Number(widthChoice.value));
  run();
});
runButton.addEventListener("click", run);
stopButton.addEventListener("click", stop);
addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) run();
  else if (key === "Escape") stop();
});
loadExample();
