import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readArguments } from "../../src/cli/arguments.js";
import { VERSION } from "../../src/version.js";

it.each([
  ["z3", "-smt2 -in -T:7", { lang: "smt2", timeout: 7000, file: undefined }],
  ["z3", "-t:70 -memory:99 a.smt2", { timeout: 70, memoryLimit: 99, file: "a.smt2" }],
  ["yices-smt2", "--incremental --timeout 7", { timeout: 7000 }],
  ["cvc5", "--incremental --lang smt2 --tlimit-per=70", { lang: "smt2", timeout: 70 }],
  ["bitwuzla", "--smt2 -i", { lang: "smt2" }],
  ["bitwuzla", "--lang=smt2 --produce-models --time-limit-per=70", { lang: "smt2", timeout: 70 }],
  ["bitwuzla", "--produce-unsat-cores a.smt2", { settings: { ":produce-unsat-cores": true }, file: "a.smt2" }],
  ["polysat", "--timeout 7 --preset integer --seed 3 -", { timeout: 7, preset: "integer", seed: 3, file: undefined }],
  ["polysat", "--timeout 0 --lang dimacs -- -in", { timeout: undefined, lang: "dimacs", file: "-in" }],
  ["polysat", "--no-fsd --bsd a.p", { fsd: false, bsd: true }],
])("understands %s %s", async (program, line, options) => {
  expect(await readArguments(line.split(" "), `/usr/bin/${program}`)).toMatchObject(options);
});

it.each([
  ["--timeout soon", "whole number"],
  ["--preset fast", "default, polysat, bitblast, integer"],
  ["--timout 5", "Did you mean --timeout?"],
  ["a.smt2 b.smt2", "too many arguments"],
])("refuses %s", async (line, message) => {
  await expect(readArguments(line.split(" "), "polysat")).rejects.toThrow(message);
});

it("knows the version of its package", () => {
  expect(VERSION).toBe(JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")).version);
});
