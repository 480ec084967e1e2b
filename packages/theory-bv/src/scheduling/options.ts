// The numbers of the default schedule. They were fitted to the suites of docs/performance.md. A share is an engine's work
// as a fraction of the schedule's clock. A head start is work on top of that, for methods that succeed soon or never.
// A set-up is the work, for each term of the query, that an engine must have been allotted before its first turn.
import { type OptionValues, option } from "@polysat/core";

export const scheduleOptions = {
  firstClock: option("schedule.first-clock", {
    default: 200_000,
    min: 1,
    meaning: "the clock of the first round, in units of work",
  }),
  growth: option("schedule.growth", {
    default: 1.5,
    min: 1.01,
    meaning: "the factor from one round's clock to the next",
  }),
  headStartRate: option("schedule.head-start-rate", {
    default: 4,
    min: 0.01,
    fractional: true,
    meaning: "how many times faster than the clock a head start is paid out",
  }),
  leastTurn: option("schedule.least-turn", {
    default: 20_000,
    min: 1,
    meaning: "a shorter turn waits, since it would not repay the switch",
  }),
  guestShare: option("schedule.guest-share", {
    default: 0.5,
    meaning: "the share of an engine that the schedule does not know",
  }),
  reserve: option("schedule.reserve", { default: 0.002, meaning: "the share of an engine that is unlikely to answer" }),
  wideBits: option("schedule.wide-bits", {
    default: 8,
    min: 1,
    meaning: "the width from which an operation counts as wide",
  }),
  smallTerms: option("schedule.small-terms", { default: 400, meaning: "a query with fewer terms counts as small" }),
  narrowWeight: option("schedule.narrow-weight", {
    default: 0.25,
    meaning: "what a narrow operation counts, beside a bitwise one, against wide arithmetic",
  }),
  bitblastShare: option("schedule.bitblast.share", {
    default: 1,
    fractional: true,
    meaning: "the share of the bit-level engine",
  }),
  narrowQueryWordShare: option("schedule.narrow-query.word-share", {
    default: 0.1,
    meaning: "the share of the integer-level and word-level engines in a small query with only narrow words",
  }),
  narrowQuerySetUp: option("schedule.narrow-query.set-up", {
    default: 2000,
    meaning: "their set-up in a query without wide operations, and that of narrowing",
  }),
  narrowQueryLocalSearchShare: option("schedule.narrow-query.local-search-share", {
    default: 0.03,
    meaning: "the share of local search in a query with only narrow words",
  }),
  narrowQueryLocalSearchSetUp: option("schedule.narrow-query.local-search-set-up", {
    default: 500,
    meaning: "its set-up there",
  }),
  localSearchShare: option("schedule.local-search.share", { default: 0.04, meaning: "the share of local search" }),
  localSearchNonlinearShare: option("schedule.local-search.nonlinear-share", {
    default: 0.25,
    meaning: "its share in a large query that is mostly arithmetic, and not linear",
  }),
  localSearchBitsPerMillion: option("schedule.local-search.bits-per-million", {
    default: 30_000,
    min: 1,
    meaning: "the bits of operands that earn it a head start of a million",
  }),
  localSearchLongestHeadStart: option("schedule.local-search.longest-head-start", {
    default: 8_000_000,
    meaning: "its longest head start",
  }),
  localSearchSetUp: option("schedule.local-search.set-up", { default: 200, meaning: "its set-up" }),
  integerShare: option("schedule.integer.share", { default: 0.04, meaning: "the share of the integer-level engine" }),
  integerNonlinearShare: option("schedule.integer.nonlinear-share", {
    default: 0.3,
    meaning: "its share in a query that is mostly arithmetic, and not linear",
  }),
  integerHeadStart: option("schedule.integer.head-start", { default: 600_000, meaning: "its least head start" }),
  integerBitsPerMillion: option("schedule.integer.bits-per-million", {
    default: 100_000,
    min: 1,
    meaning: "the bits of operands that earn it a million more",
  }),
  integerLongestHeadStart: option("schedule.integer.longest-head-start", {
    default: 5_000_000,
    meaning: "its longest head start",
  }),
  integerSetUp: option("schedule.integer.set-up", {
    default: 1000,
    meaning: "its set-up in a query that is mostly arithmetic",
  }),
  integerBitwiseSetUp: option("schedule.integer.bitwise-set-up", {
    default: 3000,
    meaning: "its set-up in other queries",
  }),
  polysatShare: option("schedule.polysat.share", {
    default: 0.03,
    meaning: "the share of the word-level engine in a small query",
  }),
  polysatNonlinearShare: option("schedule.polysat.nonlinear-share", {
    default: 0.15,
    meaning: "its share in a small query that is mostly arithmetic, and not linear",
  }),
  polysatHeadStart: option("schedule.polysat.head-start", {
    default: 500_000,
    meaning: "its head start in a small query",
  }),
  polysatSetUp: option("schedule.polysat.set-up", { default: 1000, meaning: "its set-up in a small query" }),
  polysatLargeShare: option("schedule.polysat.large-share", { default: 0.01, meaning: "its share in a large query" }),
  polysatLargeSetUp: option("schedule.polysat.large-set-up", { default: 4000, meaning: "its set-up in a large query" }),
  slicedShare: option("schedule.sliced.share", {
    default: 0.3,
    meaning: "the share of the word-level engine in a query that is largely made of equations over slices",
  }),
  slicedHeadStart: option("schedule.sliced.head-start", { default: 1_000_000, meaning: "its least head start there" }),
  slicedWorkPerBit: option("schedule.sliced.work-per-bit", {
    default: 120,
    meaning: "what each bit of an operand adds to that",
  }),
  slicedLongestHeadStart: option("schedule.sliced.longest-head-start", {
    default: 60_000_000,
    meaning: "its longest head start there",
  }),
  narrowingShare: option("schedule.narrowing.share", {
    default: 0.02,
    meaning: "the share of narrowing in a linear query",
  }),
  narrowingNonlinearShare: option("schedule.narrowing.nonlinear-share", {
    default: 0.1,
    meaning: "its share in other queries",
  }),
  narrowingSetUp: option("schedule.narrowing.set-up", { default: 4000, meaning: "its set-up" }),
};

export type ScheduleTuning = OptionValues<typeof scheduleOptions>;
