import { CONVERSIONS, type Conversion, type Names, REFUSALS, SYNONYMS, TUNING } from "./foreign.js";
import { initialSetting, type Setting, type SettingValues, supportedSettings } from "./settings.js";

/** What comes of giving an option a value. */
export type Effect =
  | { readonly kind: "accepted"; readonly values: SettingValues }
  | { readonly kind: "malformed"; readonly expected: string }
  | { readonly kind: "unsupported"; readonly reason: string }
  | { readonly kind: "refused"; readonly reason: string; readonly altersMeaning: boolean };

/** An option of this solver or of another. */
export interface KnownOption {
  /** The same for all spellings of the name. */
  readonly name: string;
  /** The option of this solver that it is, if any. */
  readonly keyword?: string;
  /** Whether it is more than a switch. Undefined if only its family is known. */
  readonly takesValue: boolean | undefined;
  /** `text` is the value as it was written. */
  effectOf(text: string): Effect;
}

const NO_EFFECT: Effect = { kind: "accepted", values: {} };

/** What follows the name in its entry, which is `=`, `*` or nothing. Undefined if it has none. */
function find(names: Names, name: string): string | undefined {
  // Flags are looked up at every start, so only the entries that begin like the name are cut out.
  const start = name.slice(0, 2);
  for (let at = names.indexOf(start); at >= 0 && start !== ""; at = names.indexOf(start, at + 1)) {
    if (at > 0 && names[at - 1] > " ") continue;
    const entry = names.slice(at).split(" ", 1)[0].trimEnd();
    if (entry === name) return "";
    if (entry === `${name}=`) return "=";
    if (entry.endsWith("*") && name.startsWith(entry.slice(0, -1))) return "*";
  }
  return undefined;
}

function parse(text: string, like: Setting): Setting | undefined {
  if (typeof like === "boolean") return text === "true" || (text === "false" ? false : undefined);
  if (typeof like === "number") return /^\d+$/.test(text) ? Math.min(Number(text), Number.MAX_SAFE_INTEGER) : undefined;
  return text.replace(/^"(.*)"$/s, "$1");
}

function setOwn(keyword: string, text: string, factor = 1): Effect {
  const initial = initialSetting(keyword) as Setting;
  const value = parse(text, initial);
  if (value === undefined) {
    return { kind: "malformed", expected: typeof initial === "number" ? "a numeral" : "true or false" };
  }
  const supported = supportedSettings(keyword);
  if (supported?.includes(value) !== false) {
    return { kind: "accepted", values: { [keyword]: typeof value === "number" ? value * factor : value } };
  }
  const reason = `it can only be ${supported.join(" or ")}`;
  // Under another priority, the model that follows would pass for an optimum.
  return keyword === ":opt.priority"
    ? { kind: "refused", reason, altersMeaning: true }
    : { kind: "unsupported", reason };
}

function own(name: string, keyword: string): KnownOption {
  const takesValue = typeof initialSetting(keyword) !== "boolean";
  return { name, keyword, takesValue, effectOf: (text) => setOwn(keyword, text) };
}

function convert(conversion: Conversion, text: string): Effect {
  if ("factor" in conversion) return setOwn(conversion.keyword, text, conversion.factor);
  const { cases } = conversion;
  if (Object.hasOwn(cases, text)) return { kind: "accepted", values: cases[text] };
  return { kind: "malformed", expected: Object.keys(cases).join(" or ") };
}

/** The option of this name, which comes without a colon or dashes. Undefined if no solver is known to have it. */
export function optionNamed(spelling: string): KnownOption | undefined {
  const name = spelling.toLowerCase().replaceAll("_", "-");
  if (initialSetting(`:${name}`) !== undefined) return own(name, `:${name}`);
  const entry = (names: Names, effectOf: KnownOption["effectOf"]): KnownOption | undefined => {
    const mark = find(names, name);
    return mark === undefined ? undefined : { name, takesValue: mark === "*" ? undefined : mark === "=", effectOf };
  };
  for (const [synonym, names] of SYNONYMS) if (find(names, name) !== undefined) return own(name, synonym);
  for (const [names, conversion] of CONVERSIONS) {
    const option = entry(names, (text) => convert(conversion, text));
    if (option !== undefined) return option;
  }
  for (const { names, harmless, effect, altersMeaning = false } of REFUSALS) {
    const refused: Effect = { kind: "refused", reason: `it ${effect}`, altersMeaning };
    const option = entry(names, (text) => (harmless.includes(text) ? NO_EFFECT : refused));
    if (option !== undefined) return option;
  }
  return entry(TUNING.join(" "), () => NO_EFFECT);
}
