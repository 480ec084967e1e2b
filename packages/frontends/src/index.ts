export { checkLemmas } from "./checking/lemma-checker.js";
export { type PresetName, preset, presetNames } from "./presets.js";
