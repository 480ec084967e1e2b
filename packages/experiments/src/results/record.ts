/** The version of the format of results.jsonl, which docs/experiments.md describes. */
export const FORMAT_VERSION = 1;

export const ANSWERS = ["sat", "unsat", "unknown"] as const;
export type Answer = (typeof ANSWERS)[number];

/** How a run ended, whether or not its answers are right. */
export const OUTCOMES = ["solved", "unknown", "timeout", "memout", "error"] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** What one source says of a benchmark: an answer for each check. */
export interface Expectation {
  readonly source: string;
  readonly answers: readonly Answer[];
}

export interface Benchmark {
  readonly name: string;
  readonly sha256: string;
  readonly checks: number;
  readonly expected: readonly Expectation[];
}

export interface Ablation {
  readonly of: string;
  readonly part: string;
}

export interface Contestant {
  readonly name: string;
  /** Runs under one name are comparable only if this is equal. It holds no path of a configuration. */
  readonly identity: string;
  /** Present if it is the contestant `of` without a part. */
  readonly ablation?: Ablation;
}

export interface Limits {
  readonly milliseconds: number;
  /** 0 for none. */
  readonly megabytes: number;
}

/** What was seen of one process. */
export interface Measurement {
  readonly outcome: Outcome;
  readonly answers: readonly Answer[];
  readonly seconds: number;
  /** The highest sample. Absent if the run was too short for one. */
  readonly megabytes?: number;
  readonly exitCode?: number;
  /** The cause of an error. */
  readonly detail?: string;
  readonly host: string;
  readonly statistics?: Readonly<Record<string, number>>;
}

/** One line of results.jsonl. It stands alone, so that files can be cut, joined and merged in any order. */
export interface RunRecord extends Measurement {
  readonly version: typeof FORMAT_VERSION;
  readonly benchmark: Benchmark;
  readonly contestant: Contestant;
  readonly limits: Limits;
  /** The number of benchmarks in all shards together, by which a merge sees that some are missing. */
  readonly campaignSize: number;
}

/** Undefined if the value passes. Else the path from it to the fault, such as `.answers[2]`, which may be empty. */
type Test = (value: unknown) => string | undefined;
type Shape<T> = Readonly<Record<keyof T, Test>>;

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;
const isText = passing((value) => typeof value === "string");
const isAmount = passing((value) => Number.isFinite(value) && (value as number) >= 0);

function passing(predicate: (value: unknown) => boolean): Test {
  return (value) => (predicate(value) ? undefined : "");
}

function optional(test: Test): Test {
  return (value) => (value === undefined ? undefined : test(value));
}

function oneOf(choices: readonly unknown[]): Test {
  return passing((value) => choices.includes(value));
}

function listOf(test: Test): Test {
  return (value) => {
    if (!Array.isArray(value)) return "";
    const position = value.findIndex((item) => test(item) !== undefined);
    return position < 0 ? undefined : `[${position}]${test(value[position])}`;
  };
}

function shaped<T>(shape: Shape<T>): Test {
  return (value) => {
    for (const [key, test] of Object.entries<Test>(shape)) {
      const fault = test(isObject(value) ? value[key] : undefined);
      if (fault !== undefined) return `.${key}${fault}`;
    }
    return undefined;
  };
}

const MEASUREMENT: Shape<Measurement> = {
  outcome: oneOf(OUTCOMES),
  answers: listOf(oneOf(ANSWERS)),
  seconds: isAmount,
  megabytes: optional(isAmount),
  exitCode: optional(isAmount),
  detail: optional(isText),
  host: isText,
  statistics: optional(passing((value) => isObject(value) && Object.values(value).every(Number.isFinite))),
};

const RECORD: Shape<RunRecord> = {
  version: oneOf([FORMAT_VERSION]),
  benchmark: shaped<Benchmark>({
    name: isText,
    sha256: isText,
    checks: isAmount,
    expected: listOf(shaped<Expectation>({ source: isText, answers: listOf(oneOf(ANSWERS)) })),
  }),
  contestant: shaped<Contestant>({
    name: isText,
    identity: isText,
    ablation: optional(shaped<Ablation>({ of: isText, part: isText })),
  }),
  limits: shaped<Limits>({ milliseconds: isAmount, megabytes: isAmount }),
  campaignSize: isAmount,
  ...MEASUREMENT,
};

export function isMeasurement(value: unknown): value is Measurement {
  return shaped(MEASUREMENT)(value) === undefined;
}

/** Why a value is not a record, if it is not. Unknown fields are allowed, so that the format can grow. */
export function recordFault(value: unknown): string | undefined {
  if (isObject(value) && typeof value.version === "number" && value.version > FORMAT_VERSION) {
    return `it has format version ${value.version}, and this PolySAT reads version ${FORMAT_VERSION}`;
  }
  const field = shaped(RECORD)(value)?.slice(1);
  return field === undefined ? undefined : `its field "${field}" is missing or faulty`;
}

/** Undefined if the text is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
