import { preset, presetNames, Solver } from "polysat";
import { plugin, RewritesToken, Token, VocabularyToken } from "polysat/core";
import { lemma, ule } from "polysat/theory-bv";
import { expect, test, vi } from "vitest";

function warningsAbout(configuration) {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  try {
    new Solver({ configuration });
    return warn.mock.calls.map(([message]) => message.replace("polysat: warning: the plugin ", ""));
  } finally {
    warn.mockRestore();
  }
}

const rule = (engines) => lemma("mine", (x) => ({ oneOf: [ule(x, x)] }), { engines });
const Gadget = new Token("gadget", { scope: "solver" });
const gadget = plugin(Gadget, { name: "mine", create: () => ({}) });

test("what is left idle on purpose gets no warning", () => {
  const reader = plugin(VocabularyToken, {
    name: "reader",
    create: (injector) => ({ ...injector.get(Gadget), sorts: [], operators: [] }),
  });
  const configurations = [
    ...presetNames.map((name) => preset(name)),
    preset().remove("integer", "polysat").set({ "sat.initial-phase": true }),
    preset("bitblast").add(rule(["polysat"])),
    preset().add(rule(["bitblast", "an-optional-engine"])),
    preset().add(gadget, reader),
  ];
  expect(configurations.flatMap(warningsAbout)).toEqual([]);
});

test.each([
  [rule(["polysta"]), 'is limited to the engine "polysta", which does not exist; did you mean "polysat"?'],
  [rule(["bitblast", "integre"]), 'is limited to the engine "integre", which does not exist; did you mean "integer"?'],
  [rule(["word-level"]), 'is limited to the engine "word-level", which does not exist; the engines are bitblast'],
  [rule([]), "is never used, because its list of engines is empty"],
  [gadget, 'is never used, because no part of the solver asks for its token "gadget"'],
  [
    plugin(RewritesToken, { name: "mine", engines: ["bitblast"], create: () => [] }),
    "serves the whole solver, so its list of engines has no effect",
  ],
])("a slip gets a warning: %#", (idle, message) => {
  expect(warningsAbout(preset("bitblast").add(idle))).toEqual([`"mine" ${message}`]);
});

test("a rule with the token of a second copy of its theory is refused", () => {
  const twin = { ...rule(), token: new Token(rule().token.name, { many: true }) };
  expect(() => warningsAbout(preset().add(twin))).toThrow(/"mine" is never used.*keep one version/);
});
