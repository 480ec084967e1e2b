import { describe, expect, it } from "vitest";
import { families, generate } from "../../../../tools/fuzz/generators.js";
import { contestants, run } from "../../../../tools/fuzz/judge.js";
import { decideByEnumeration } from "../../../frontends/src/testing/enumeration.js";
import { bitLevelTheory } from "../../src/bit-level/plugin.js";
import { defaultTuning, type Tuning } from "../../src/bit-level/tuning.js";

const ABSTRACT_ALL = { eagerCost: 0, eagerRows: 0, rowsPerLemmaRound: 0.01 };

/** Settings under which problems of a few bits take the paths that are meant for wide and hard ones. */
const tunings: Record<string, Partial<Tuning>> = {
  lemmas: { ...ABSTRACT_ALL, firstAllowance: 2 },
  "partial circuits": { ...ABSTRACT_ALL, lemmaRounds: 0, firstAllowance: 0.5, allowanceGrowth: 1.3 },
  "postponed comparisons": {
    ...ABSTRACT_ALL,
    eagerGates: 0,
    postponedWidth: 1,
    comparisonShare: 0.9,
    firstAllowance: 2,
  },
  sweeping: {
    eagerCost: 4,
    eagerRows: 0,
    eagerGates: 30,
    postponedWidth: 1,
    sweepShare: 1000,
    sideWorkInterval: 1,
    enumerationRatio: 0,
  },
  enumeration: { ...ABSTRACT_ALL, sweepShare: 0, sideWorkInterval: 1, enumerationRatio: 1e6 },
};

const SEEDS = 5;

describe.each(Object.entries(tunings))("the bit-level engine, tuned for %s", (name, tuning) => {
  const [raw] = contestants.filter((contestant) => contestant.name === "bitblast-raw");
  const configuration = raw.configuration.remove("bit-level").add(bitLevelTheory({ ...defaultTuning, ...tuning }));

  it.each(families)("agrees with enumeration on %s", (family) => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const problem = generate(family, 1000 * name.length + seed, false);
      for (const { status, formulas } of run(
        problem,
        { name, configuration },
        { seed, work: 1e8, checked: name === "lemmas" },
      )) {
        // The solver has checked each model itself.
        if (status !== "sat") expect(status, `seed ${seed}`).toBe(decideByEnumeration(formulas) ?? "unsat");
      }
    }
  });
});
