import { describe, expect, it } from "vitest";
import { allRewrites, checkRewrites, createRewriter, groups } from "./checked-rewriter.js";
import { examples } from "./examples.js";
import { Language } from "./language.js";

const names = allRewrites.map(({ name }) => name);

describe("rewrites", () => {
  it("have distinct names", () => {
    expect(new Set(names).size).toBe(names.length);
  });

  it("all fire, and agree with the evaluator on all values at 1 to 4 bits", () => {
    const checked = new Set([1, 2, 3, 4].flatMap((width) => [...checkRewrites(width, width, 8, 10)]));
    expect(names.filter((name) => !checked.has(name))).toEqual([]);
  });

  it.each([31, 32, 33, 53, 64, 65, 256])("all fire, and agree with the evaluator on samples at %i bits", (width) => {
    const checked = checkRewrites(width, width, 6, 12);
    expect(names.filter((name) => !checked.has(name))).toEqual([]);
  });

  it("stay right when any one group is removed", () => {
    for (const [i, removed] of groups.entries()) {
      const checked = checkRewrites(5, i, 0, 1, groups.filter((group) => group !== removed).flat());
      expect(checked.size).toBeGreaterThan(names.length / 2);
    }
  });

  it.each([8, 65])("give equivalent terms one normal form at %i bits", (width) => {
    const language = new Language(width);
    const rewriter = createRewriter();
    const normal = (text: string) => rewriter.rewrite(language.term(text));
    const apart = examples.filter(([a, b]) => normal(a) !== normal(b));
    expect(apart.map(([a, b]) => `${a}: ${normal(a)} is not ${normal(b)}`)).toEqual([]);
  });
});
