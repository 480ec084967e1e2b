import { ConfigurationError } from "../errors.js";

/** What an option can hold. */
export type OptionValue = number | boolean;

/** A tunable setting. Its listing, its checks and its row in the docs follow from this one definition. */
export interface Option<T extends OptionValue = OptionValue> {
  /** Dotted, with its owner first, such as `polysat.patience`. */
  readonly name: string;
  readonly default: T;
  /** One line for listings. */
  readonly meaning: string;
  /** The least value of a number. Default: 0. */
  readonly min?: number;
  /** The greatest value of a number. Default: `Number.MAX_SAFE_INTEGER`. */
  readonly max?: number;
  /** Whether a number may have a fractional part. Default: only if its default has one. */
  readonly fractional?: boolean;
}

/** The values that a table of options has, under the same keys. */
export type OptionValues<Table extends Record<string, Option>> = {
  readonly [Key in keyof Table]: Table[Key]["default"];
};

/** Defines an option. A plugin that reads it lists it in its `options`. No value in its range may make an answer wrong. */
export function option(name: string, definition: Omit<Option<number>, "name">): Option<number>;
export function option(name: string, definition: Pick<Option<boolean>, "default" | "meaning">): Option<boolean>;
export function option(name: string, definition: Omit<Option, "name">): Option {
  return { name, ...definition };
}

/** The values that an option takes, in words. */
function describeRange(option: Option): string {
  if (typeof option.default === "boolean") return "true or false";
  const { min = 0, max } = option;
  const kind = isFractional(option) ? "a number" : "a whole number";
  return max === undefined ? `${kind}, ${min} or more` : `${kind} from ${min} to ${max}`;
}

/** Throws a `ConfigurationError` unless the option takes the value. */
export function requireInRange(option: Option, value: unknown): void {
  const { name, min = 0, max = Number.MAX_SAFE_INTEGER } = option;
  const fits = typeof value !== "number" || (min <= value && value <= max && (isFractional(option) || value % 1 === 0));
  if (fits && typeof value === typeof option.default) return;
  const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
  throw new ConfigurationError(`the option "${name}" cannot be ${shown}: it is ${describeRange(option)}`);
}

function isFractional(option: Option): boolean {
  return option.fractional ?? !Number.isInteger(option.default);
}

/** The values of a solver's options. They never change, so a plugin reads them once, outside its hot loops. */
export class Options {
  constructor(
    private readonly settings: ReadonlyMap<string, OptionValue> = new Map(),
    /** Given while contracts are checked: reading any other option is then an error. */
    private readonly declared?: readonly Option[],
  ) {}

  /** The value that was set, or else the default. */
  get<T extends OptionValue>(option: Option<T>): T {
    if (this.declared?.includes(option) === false) {
      throw new ConfigurationError(`the option "${option.name}" is read, but no plugin lists it in its options`);
    }
    return (this.settings.get(option.name) as T | undefined) ?? option.default;
  }

  /** The values of several options. */
  read<Table extends Record<string, Option>>(table: Table): OptionValues<Table> {
    const values: Record<string, OptionValue> = {};
    for (const key in table) values[key] = this.get(table[key]);
    return values as OptionValues<Table>;
  }
}
