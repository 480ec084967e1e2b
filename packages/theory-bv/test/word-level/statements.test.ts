import { eq } from "@polysat/core";
import { checkLemmas, preset } from "@polysat/frontends";
import { bitAnd, lemma, waterfall } from "@polysat/theory-bv";
import { describe, expect, it } from "vitest";
import { replies, unsimplified } from "../harness.js";
import { scriptOf, statements } from "./statements.js";

const wordsOnly = preset("polysat").replace("waterfall", waterfall({ lastResort: "give-up", patience: 8e6 }));
const unaided = unsimplified(wordsOnly);
const answer = (script, configuration, prepare?) => replies(script, configuration, { prepare }).join();

describe("without the bit rules, with and without preprocessing", () => {
  it.each(statements.map((statement) => [statement.name, statement] as const))("%s", (_, statement) => {
    expect(answer(scriptOf(statement, 32), wordsOnly)).toBe(statement.expected);
    expect(answer(scriptOf(statement, 256), unaided)).toBe(statement.expected);
  });
});

it("the lemma checker names a planted unsound rule", () => {
  const planted = lemma("and-is-left", (p, q) => ({ oneOf: [eq(bitAnd(p, q), p)] }), { tier: "planted" });
  const configuration = unaided
    .replace("waterfall", waterfall({ tiers: ["planted"], guesses: 0, bounds: false }))
    .add(planted);
  const script =
    "(declare-const x (_ BitVec 8)) (declare-const y (_ BitVec 8)) (assert (distinct x (bvand x y))) (check-sat)";
  expect(answer(script, configuration, checkLemmas)).toMatch(/and-is-left/);
});
