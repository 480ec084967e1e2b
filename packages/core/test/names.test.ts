import { Assembly, Configuration, group, plugin, Token } from "@polysat/core";
import { expect, test } from "vitest";

const Lists = new Token("list", { scope: "solver", many: true });
const item = (name, more = {}) => plugin(Lists, { name, create: () => [name], ...more });
const base = new Configuration().add(
  item("a", { aliases: ["old-a", "older-a"] }),
  group(Lists, { name: "both" }, [item("b"), item("c")]),
  item("d"),
);
const items = (configuration) => new Assembly(configuration).injector.all(Lists).flatMap(({ part }) => part);

test("a group is found whole, and each member by itself", () => {
  expect(items(base.remove("both"))).toEqual(["a", "d"]);
  expect(items(base.remove("b"))).toEqual(["a", "c", "d"]);
  expect(items(base.remove("both", "b"))).toEqual(["a", "d"]);
  expect(items(base.replace("c", item("x")))).toEqual(["a", "b", "x", "d"]);
  expect(items(base.addBefore("c", item("x")))).toEqual(["a", "b", "x", "c", "d"]);
  expect(items(base.reorder("c", "both"))).toEqual(["c", "b", "a", "d"]);
  expect([base.has("b"), base.remove("b").has("b"), base.remove("b").has("both")]).toEqual([true, false, true]);
});

test("a plugin of the user's own may have the name of a member or an alias, and is found first", () => {
  const own = base.add(item("b", { create: () => ["own b"] }), item("old-a"));
  expect(items(own)).toEqual(["a", "b", "c", "d", "own b", "old-a"]);
  expect(items(own.remove("b", "old-a"))).toEqual(items(base));
});

test("a plugin can be taken out once under each of its names", () => {
  expect(items(base.remove("old-a"))).toEqual(["b", "c", "d"]);
  expect(items(base.remove("a", "old-a").remove("older-a"))).toEqual(["b", "c", "d"]);
  expect(items(base.replace("old-a", item("x")).replace("a", item("y")))).toEqual(["x", "b", "c", "d", "y"]);
  expect(items(base.reorder("d", "old-a", "a"))).toEqual(["d", "a", "b", "c"]);
  expect(() => base.remove("old-a").remove("old-a")).toThrow('no plugin named "old-a"');
});

test("a misspelt name gets a suggestion", () => {
  expect(() => base.remove("bith")).toThrow('no plugin named "bith"; did you mean "both"?');
});
