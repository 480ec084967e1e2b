import { Statistics } from "@polysat/core";
import { describe, expect, it } from "vitest";
import { CdclSolver, DratWriter } from "../src/index.js";
import { checkRefutation } from "./drat-checker.js";
import { fuzzProof } from "./fuzzing.js";
import { load, pigeonhole, restless, signed } from "./support.js";

function proofOf(clauses, options) {
  const chunks = [];
  const solver = load(clauses, new CdclSolver({ ...options, proof: new DratWriter((chunk) => chunks.push(chunk)) }));
  expect(solver.solve()).toBe("unsat");
  return chunks.join("");
}

describe("DRAT proofs", () => {
  it.each([
    ["the empty clause", [[0], []]],
    ["opposed units", [[0, 0], [1]]],
    ["pigeons", pigeonhole(5)],
  ])("refute %s", (_, clauses) => {
    for (const options of [{}, restless]) {
      expect(() => checkRefutation(signed(clauses), proofOf(clauses, options))).not.toThrow();
    }
  });

  it("hold through every technique, assumptions and later clauses", () => {
    const statistics = new Statistics();
    for (let seed = 0; seed < 30; seed++) expect(() => fuzzProof(seed, statistics), `seed ${seed}`).not.toThrow();
    for (const name of ["eliminated", "substituted", "subsumed", "vivified", "failed-literals", "swept", "forgotten"]) {
      expect(statistics.counter(`sat.${name}`).value, name).toBeGreaterThan(0);
    }
  });

  it("are not accepted when they are wrong", () => {
    const clauses = pigeonhole(3);
    const proof = proofOf(clauses);
    expect(() => checkRefutation(signed(clauses.slice(1)), proof)).toThrow(/does not follow|no such clause/);
    expect(() => checkRefutation(signed(clauses), "0\n")).toThrow("does not follow");
    expect(() => checkRefutation(signed(clauses), `d 1 2 3 0\n${proof}`)).toThrow(/does not follow|no such clause/);
    expect(() => checkRefutation(signed(clauses), "")).toThrow("the empty clause is missing");
  });
});
