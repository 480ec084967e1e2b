import { type Configuration, type Option, type OptionValue, Random } from "@polysat/core";

/** An end of the option's range, or else its default made much smaller or larger. */
function randomValue({ default: usual, min = 0, max, fractional }: Option, random: Random): OptionValue {
  if (typeof usual === "boolean") return !usual;
  const value = random.pick([min, max ?? min, usual / 1000, usual / 3, 3 * usual + 1, 100 * usual]);
  const isWhole = !(fractional ?? !Number.isInteger(usual));
  return Math.max(min, Math.min(max ?? Number.MAX_SAFE_INTEGER, isWhole ? Math.round(value) : value));
}

/** Values for a share of the configuration's options, so that small problems take the paths that are meant for hard ones. */
export function randomSettings({ options }: Configuration, seed: number): Record<string, OptionValue> {
  const random = new Random(seed);
  const share = random.pick([0.05, 0.2, 0.6]);
  const chosen = options.filter(() => random.chance(share));
  return Object.fromEntries(chosen.map((option) => [option.name, randomValue(option, random)]));
}
