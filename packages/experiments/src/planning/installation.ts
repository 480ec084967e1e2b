/** The copy of PolySAT that `--preset` and `--config` run, and that does the jobs of `--hosts`. */
export interface Installation {
  /** The program and the first arguments that start it, such as `["node", "/opt/polysat/dist/polysat.cjs"]`. */
  readonly command: readonly string[];
  /** Runs of different versions are never taken for the same contestant's. */
  readonly version: string;
  /** The names that `--preset` accepts. */
  readonly presets: readonly string[];
}
