import { Budget, Events, LimitReached, Random, Trail } from "@polysat/core";
import fc from "fast-check";
import { expect, test } from "vitest";

test("the trail restores cells, stacks and maps", () => {
  const step = fc.record({ kind: fc.constantFrom("open", "back", "cell", "stack", "map"), n: fc.nat(3), m: fc.nat(9) });
  const property = fc.property(fc.array(step, { maxLength: 60 }), (steps) => {
    const trail = new Trail();
    const [cell, stack, map] = [trail.cell(0), trail.stack(), trail.map()];
    const state = () => JSON.stringify([cell.value, stack.items, [...map.entries]]);
    const saved = [];
    for (const { kind, n, m } of steps) {
      if (kind === "cell") cell.value = m;
      else if (kind === "stack") stack.push(m);
      else if (kind === "map") map.set(n, m);
      else if (kind === "open") {
        saved.push(state());
        trail.newLevel();
      } else if (n < trail.level) {
        trail.backtrack(n);
        expect(state()).toBe(saved.splice(n)[0]);
      }
    }
    expect(trail.level).toBe(saved.length);
  });
  fc.assert(property, { seed: 1 });
});

test("a budget ends turns softly and limits by an exception", () => {
  const budget = new Budget();
  budget.limit({ work: 100 });
  budget.startTurn(10);
  budget.spend(10);
  expect(budget.turnIsOver).toBe(true);
  expect(() => budget.spend(90)).toThrow(new LimitReached("work limit"));
  budget.limit({ stop: () => "enough" });
  expect(() => budget.poll()).toThrow("enough");
  budget.limit({ timeout: 0 });
  expect(() => budget.spend(1e6)).toThrow("timeout");
});

test("events are active exactly while somebody listens", () => {
  const events = new Events();
  const heard = [];
  const stops = [events.on("turn", ({ work }) => heard.push(work)), events.onAny((name) => heard.push(name))];
  events.emit("turn", { engine: "e", work: 3 });
  expect(heard).toEqual([3, "turn"]);
  const activity = stops.map((stop) => stop() ?? events.active);
  expect(activity).toEqual([true, false]);
});

test("random numbers depend on the seed alone", () => {
  const draw = (seed) => new Random(seed).bits(200);
  expect(draw(5)).toBe(draw(5));
  expect(draw(5)).not.toBe(draw(6));
  expect(draw(5) < 2n ** 200n).toBe(true);
});

test.each([
  ["one event", (events, listener) => events.on("turn", listener)],
  ["all events", (events, listener) => events.onAny(listener)],
])("each subscription of a function to %s ends by itself, however often it is ended", (_, subscribe) => {
  const events = new Events();
  let calls = 0;
  const listener = () => calls++;
  const [first, second] = [subscribe(events, listener), subscribe(events, listener)];
  const heard = () => {
    calls = 0;
    events.emit("turn", { engine: "e", work: 1 });
    return [calls, events.active];
  };
  expect(heard()).toEqual([2, true]);
  first();
  first();
  expect(heard()).toEqual([1, true]);
  second();
  subscribe(events, listener);
  second();
  expect(heard()).toEqual([1, true]);
});
