/** The value of an option. */
export type Setting = boolean | number | string;

/**
 * The known options with their initial values, which also give their types. Models, assignments, assertions and failed
 * assumptions are always available, since clients ask for them without saying so first.
 */
const INITIAL: ReadonlyMap<string, Setting> = new Map<string, Setting>([
  [":diagnostic-output-channel", "stderr"],
  [":global-declarations", false],
  [":incremental", true],
  [":print-success", false],
  [":produce-assertions", false],
  [":produce-assignments", false],
  [":produce-models", false],
  [":produce-proofs", false],
  [":produce-unsat-assumptions", false],
  [":produce-unsat-cores", false],
  [":random-seed", 0],
  [":regular-output-channel", "stdout"],
  [":reproducible-resource-limit", 0],
  [":timeout", 0],
  [":verbosity", 0],
]);

/** Older names that clients still send. */
const SYNONYMS: ReadonlyMap<string, string> = new Map([
  [":global-decls", ":global-declarations"],
  [":interactive-mode", ":produce-assertions"],
]);

/** Options of which only some values work. A script never gets to write to a file. */
const SUPPORTED_VALUES: ReadonlyMap<string, readonly Setting[]> = new Map<string, Setting[]>([
  [":diagnostic-output-channel", ["stdout", "stderr"]],
  [":produce-proofs", [false]],
  [":regular-output-channel", ["stdout"]],
]);

/** The options of `set-option`. */
export class Settings {
  /** The option `:random-seed`, if it was set. */
  seed: number | undefined;
  private values: Map<string, Setting>;

  constructor(private readonly presets: Readonly<Record<string, Setting>> = {}) {
    this.values = this.initialValues();
  }

  /** Undefined if the option is unknown. */
  get(keyword: string): Setting | undefined {
    return this.values.get(SYNONYMS.get(keyword) ?? keyword);
  }

  /** Sets a known option to a value of its type. False if the value is not supported. */
  set(keyword: string, value: Setting): boolean {
    const option = SYNONYMS.get(keyword) ?? keyword;
    if (SUPPORTED_VALUES.get(option)?.includes(value) === false) return false;
    this.values.set(option, value);
    if (option === ":random-seed") this.seed = value as number;
    return true;
  }

  isOn(option: string): boolean {
    return this.values.get(option) === true;
  }

  get timeout(): number {
    return (this.get(":timeout") as number) || Number.POSITIVE_INFINITY;
  }

  get work(): number {
    return (this.get(":reproducible-resource-limit") as number) || Number.POSITIVE_INFINITY;
  }

  /** Restores the initial values, except `:print-success`: clients go on waiting for `success` after a reset. */
  reset(): void {
    this.values = this.initialValues().set(":print-success", this.isOn(":print-success"));
  }

  private initialValues(): Map<string, Setting> {
    this.seed = this.presets[":random-seed"] as number | undefined;
    return new Map([...INITIAL, ...Object.entries(this.presets)]);
  }
}
