import type { Changes } from "../host/changes.js";
import type { PresetName } from "../presets.js";
import type { SettingValues } from "../smtlib/options/settings.js";

/** The input languages. */
export type InputLanguage = "smt2" | "dimacs" | "tptp";

/** What the command line asks for. Each field but the first three is the flag of that name in `flags.ts`. */
export interface CliOptions extends Changes {
  readonly file?: string;
  /** Replaces solving the input. Returns the exit code. */
  readonly subcommand?: (options: CliOptions) => Promise<number>;
  /** SMT-LIB options that hold from the start. */
  readonly settings?: SettingValues;
  readonly preset?: PresetName;
  readonly config?: string;
  readonly satBackend?: string;
  readonly lang?: InputLanguage;
  readonly timeout?: number;
  readonly workLimit?: number;
  readonly memoryLimit?: number;
  readonly threads?: number;
  readonly seed?: number;
  readonly stats?: boolean;
  readonly json?: boolean;
  readonly explain?: boolean;
  readonly trace?: string;
  readonly verbose?: boolean;
  readonly checkLemmas?: boolean;
  readonly checkContracts?: boolean;
  readonly proof?: string;
  readonly fsd?: boolean;
  readonly bsd?: boolean;
  readonly sdMatches?: number;
  readonly subsumption?: "sat" | "backtracking";
  readonly derivation?: boolean;
}
