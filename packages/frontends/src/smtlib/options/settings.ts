/** The value of an option. */
export type Setting = boolean | number | string;

/** Values of options, by keyword. */
export type SettingValues = Readonly<Record<string, Setting>>;

/**
 * The known options with their initial values, which also give their types. Models, assignments, assertions and failed
 * assumptions are always available, since clients ask for them without saying so first.
 */
const INITIAL: ReadonlyMap<string, Setting> = new Map<string, Setting>([
  [":bare-abstract-values", false],
  [":bv-output-format", 16],
  [":diagnostic-output-channel", "stderr"],
  [":dump-models", false],
  [":dump-unsat-cores", false],
  [":final-model", false],
  [":final-statistics", false],
  [":global-declarations", false],
  [":incremental", true],
  [":minimal-unsat-cores", false],
  [":opt.priority", "lex"],
  [":pp.single-line", false],
  [":print-success", false],
  [":produce-assertions", false],
  [":produce-assignments", false],
  [":produce-interpolants", false],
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

/** Options of which only some values work. A script never gets to write to a file. */
const SUPPORTED_VALUES: ReadonlyMap<string, readonly Setting[]> = new Map<string, Setting[]>([
  [":bv-output-format", [2, 10, 16]],
  [":diagnostic-output-channel", ["stdout", "stderr"]],
  [":opt.priority", ["lex", "box", "pareto"]],
  [":produce-interpolants", [false]],
  [":produce-proofs", [false]],
  [":regular-output-channel", ["stdout"]],
]);

/** The value that one of this solver's options starts with. Undefined for any other keyword. */
export function initialSetting(keyword: string): Setting | undefined {
  return INITIAL.get(keyword);
}

/** The values that work, if not all of the option's type do. */
export function supportedSettings(keyword: string): readonly Setting[] | undefined {
  return SUPPORTED_VALUES.get(keyword);
}

/** The options of `set-option`. */
export class Settings {
  /** The option `:random-seed`, if it was set. */
  seed: number | undefined;
  /** What was last given for each option of another solver, for `get-option`. */
  readonly foreign = new Map<string, string>();
  /** The options that were refused although they change what a check means. Checks decide nothing meanwhile. */
  readonly refused = new Set<string>();
  private values: Map<string, Setting>;

  constructor(private readonly presets: SettingValues = {}) {
    this.values = this.initialValues();
  }

  /** Undefined if the option is unknown. */
  get(keyword: string): Setting | undefined {
    return this.values.get(keyword);
  }

  /** Sets known options to values that work. */
  set(values: SettingValues): void {
    for (const keyword of Object.keys(values)) this.values.set(keyword, values[keyword]);
    this.seed = (values[":random-seed"] as number | undefined) ?? this.seed;
  }

  isOn(option: string): boolean {
    return this.values.get(option) === true;
  }

  /** Whether named assertions are kept apart for cores. */
  get producesCores(): boolean {
    return this.isOn(":produce-unsat-cores") || this.isOn(":dump-unsat-cores");
  }

  /** A client that asks for `success` works in lock step, and may read one line for each command. */
  get wantsSingleLines(): boolean {
    return this.isOn(":print-success") || this.isOn(":pp.single-line");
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
    this.foreign.clear();
    this.refused.clear();
  }

  private initialValues(): Map<string, Setting> {
    this.seed = this.presets[":random-seed"] as number | undefined;
    return new Map([...INITIAL, ...Object.entries(this.presets)]);
  }
}
