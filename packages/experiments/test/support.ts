import { Campaign } from "../src/results/campaign.js";

export const LIMITS = { milliseconds: 10_000, megabytes: 4096 };

/** A record of a run. `answers` is a list of words, or an outcome without answers. */
export function record(benchmark, contestant, answers, { expected = "", seconds = 1, checks = 1, ...rest } = {}) {
  const failed = ["timeout", "memout", "error"].includes(answers);
  return {
    version: 1,
    benchmark: {
      name: benchmark,
      sha256: "0",
      checks,
      expected: expected === "" ? [] : [{ source: ":status", answers: expected.split(" ") }],
    },
    contestant: { name: contestant, identity: contestant },
    limits: LIMITS,
    campaignSize: 1,
    outcome: failed ? answers : answers.includes("unknown") ? "unknown" : "solved",
    answers: failed ? [] : answers.split(" "),
    seconds,
    host: "here",
    ...rest,
  };
}

export function campaignOf(...records) {
  const campaign = new Campaign();
  for (const each of records) campaign.add(each, "a test");
  return campaign;
}
