import { Configuration, CoreSolver, EngineToken, option, plugin, ServicesToken } from "@polysat/core";
import { expect, test } from "vitest";

const depth = option("toy.depth", { default: 3, min: 1, max: 9, meaning: "how deep" });
const share = option("toy.share", { default: 1, fractional: true, meaning: "how much" });
const eager = option("toy.eager", { default: false, meaning: "whether at once" });

function valuesIn(change, { listed = [depth, share, eager], checkContracts = false } = {}) {
  let values = {};
  const engine = plugin(EngineToken, {
    name: "toy",
    options: listed,
    create(injector) {
      values = injector.get(ServicesToken).options.read({ depth, share, eager });
      return {};
    },
  });
  new CoreSolver(change(new Configuration([engine])), { checkContracts }).prepare();
  return values;
}

test("a plugin reads the defaults, or what was set last", () => {
  expect(valuesIn((same) => same)).toEqual({ depth: 3, share: 1, eager: false });
  const change = (base) => base.set({ "toy.depth": 5, "toy.eager": true }).set({ "toy.depth": 9, "toy.share": 0.5 });
  expect(valuesIn(change)).toEqual({ depth: 9, share: 0.5, eager: true });
});

test("settings survive a configuration that is rebuilt from its plugins", () => {
  expect(valuesIn((base) => new Configuration(base.set({ "toy.depth": 5 }).plugins)).depth).toBe(5);
});

test.each([
  [{ "toy.dept": 2 }, 'no option named "toy.dept"; did you mean "toy.depth"?'],
  [{ "toy.depth": 10 }, '"toy.depth" cannot be 10: it is a whole number from 1 to 9'],
  [{ "toy.depth": 1.5 }, "cannot be 1.5"],
  [{ "toy.depth": "2" }, 'cannot be "2"'],
  [{ "toy.share": Number.NaN }, "cannot be NaN: it is a number, 0 or more"],
  [{ "toy.eager": 1 }, "it is true or false"],
])("%o is refused", (values, message) => {
  expect(() => valuesIn((base) => base.set(values))).toThrow(message);
});

test("the contract checks find an option that is read but not listed", () => {
  expect(() => valuesIn((same) => same, { listed: [depth, share], checkContracts: true })).toThrow(
    '"toy.eager" is read, but no plugin lists it',
  );
});
