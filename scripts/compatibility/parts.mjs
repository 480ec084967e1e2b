import { readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "../workspace.mjs";
import * as commands from "./commands.mjs";
import * as plugins from "./plugins.mjs";
import * as programs from "./programs.mjs";
import * as stored from "./stored.mjs";
import * as types from "./types.mjs";

/**
 * What a release promises. Each part has `pin(release, installation, previous)`, which writes its material into the
 * folder `release`, and `check(release, installation)`. Both return a list of faults, if they find any.
 */
export const parts = { types, plugins, stored, commands, programs };

/** The folder that has a folder for each pinned release. */
export const releases = join(root, "test", "releases");

/** The pinned versions, oldest first. */
export function pinnedVersions() {
  return readdirSync(releases).sort(new Intl.Collator("en", { numeric: true }).compare);
}
