import { Assembly, Configuration, CoreSolver, cdclEngine, EngineToken, plugin, Token } from "@polysat/core";
import { expect, test } from "vitest";

const One = new Token("widget");
const Many = new Token("gadget", { many: true });
const part = (token, name, more = {}) => plugin(token, { name, create: () => ({ name }), ...more });
const base = new Configuration().add(
  [part(EngineToken, "left"), part(EngineToken, "right")],
  part(Many, "a"),
  part(Many, "b"),
);
const gadgets = (configuration, engine = "left") =>
  new Assembly(configuration)
    .forEngine(engine)
    .all(Many)
    .map(({ name }) => name);

test("each change takes one line, and leaves the original alone", () => {
  expect(gadgets(base.add(part(Many, "c")))).toEqual(["a", "b", "c"]);
  expect(gadgets(base.addBefore("b", part(Many, "c")))).toEqual(["a", "c", "b"]);
  expect(gadgets(base.replace("a", part(Many, "c")))).toEqual(["c", "b"]);
  expect(gadgets(base.remove("a"))).toEqual(["b"]);
  expect(gadgets(base.reorder("b"))).toEqual(["b", "a"]);
  expect(gadgets(base)).toEqual(["a", "b"]);
});

test("engines get their own instances, and a plugin for one engine overrides a general one", () => {
  const assembly = new Assembly(base.add(part(One, "special", { engines: ["right"] }), part(One, "general")));
  const [left, again, right] = ["left", "left", "right"].map((engine) => assembly.forEngine(engine));
  expect([left.get(One).name, right.get(One).name]).toEqual(["general", "special"]);
  expect(left.get(One)).toBe(left.get(One));
  expect(left.get(One)).not.toBe(again.get(One));
});

test("a hook can supply a part through tsyringe", () => {
  const needy = base.add(part(Many, "needy", { needs: [One] }));
  const hooked = needy.customize((container, engine) => engine && container.register(One.key, { useValue: engine }));
  expect(new Assembly(hooked).forEngine("right").get(One)).toBe("right");
  expect(() => new Assembly(needy)).toThrow('the engine "left" has no widget, which "needy" needs');
});

test("missing and conflicting parts are named at construction", () => {
  expect(() => base.remove("z")).toThrow('no plugin named "z"');
  expect(() => new Assembly(base.add(part(Many, "a")))).toThrow('two plugins are named "a"');
  expect(() => new Assembly(base.add(part(One, "x"), part(One, "y")))).toThrow('takes one widget, but has "x" and "y"');
  expect(() => new Assembly(base.add({ name: "odd" }))).toThrow('"odd" is not a plugin');
  expect(() => new CoreSolver(new Configuration())).toThrow("no engine");
  expect(() => new CoreSolver(new Configuration([cdclEngine("e")]))).toThrow('has no SAT backend, which "e" needs');
});
