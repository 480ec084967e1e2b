// `npm start -- ARGUMENT...` runs the command from this clone. Without arguments it solves an example.
import "./ensure-built.mjs";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { root } from "./workspace.mjs";

const given = process.argv.slice(2);
const args = given.length > 0 ? given : [join(root, "examples", "queries", "vault.smt2")];
// npm runs scripts in the root, while the user's paths are relative to where they typed the command.
const options = { stdio: "inherit", cwd: process.env.INIT_CWD };
process.exitCode = spawnSync(process.execPath, [join(root, "dist", "polysat.cjs"), ...args], options).status ?? 1;
