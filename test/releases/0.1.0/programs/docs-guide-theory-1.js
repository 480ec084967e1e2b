import { preset, Solver } from "polysat";
import { eq, expectSort, not, Operator, plugin, TheoryContextToken, TheoryToken, VocabularyToken } from "polysat/core";
import { checkTheory } from "polysat/testing";

// 1. The sort and its values.
const DAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
const dayFamily = { name: "Day", cardinality: () => 7n, valueAt: (position) => DAYS[Number(position)], print: String };
const after = (day) => DAYS[(DAYS.indexOf(day) + 1) % 7];

// 2. The operators and their meaning.
const tomorrow = new Operator({
  name: "tomorrow",
  arity: 1,
  sort(application) {
    expectSort(application, 0, application.table.sort(dayFamily));
    return application.args[0].sort;
  },
  evaluate: ([day]) => after(day),
});
const names = DAYS.map(
  (day) =>
    new Operator({
      name: day,
      arity: 0,
      sort: ({ table }) => table.sort(dayFamily),
      evaluate: () => day,
      expand: ({ table, sort }) => table.constant(sort, day),
    }),
);

// 3. The decision procedure.
function createTheory(injector) {
  const context = injector.get(TheoryContextToken);
  const is = (term, day) => eq(term, term.table.constant(term.sort, day));
  const value = (term) => context.egraph.find(term).value;
  const applications = [];
  return {
    sorts: [dayFamily],
    claims: (term) => term.op === tomorrow,
    register(term) {
      if (term.sort.family !== dayFamily) return;
      // The e-graph then decides the equations, and finds the constant that each term equals.
      context.share(term);
      if (term.value === undefined) context.lemma(DAYS.map((day) => is(term, day)), "some-day");
      if (term.op === tomorrow) applications.push(term);
    },
    finalCheck() {
      const wrong = applications.find((term) => value(term) !== after(value(term.args[0])));
      if (wrong === undefined) return "consistent";
      const today = value(wrong.args[0]);
      context.lemma([not(is(wrong.args[0], today)), is(wrong, after(today))], "next-day");
      return "progressed";
    },
    value,
  };
}

// 4. The plugins, checked against enumeration.
const days = [
  plugin(VocabularyToken, { name: "day-vocabulary", create: () => ({ sorts: [dayFamily], operators: [tomorrow, ...names] }) }),
  plugin(TheoryToken, { name: "days", create: createTheory }),
];
checkTheory(days, { sorts: [{ family: dayFamily }], runs: 20 });

// 5. In a solver, beside bit-vectors and functions.
const solver = new Solver({ configuration: preset().add(days) });
solver.readSmtLib(`
  (declare-const today Day)
  (declare-fun price (Day) (_ BitVec 8))
  (assert (bvult (price today) (price mon)))
  (assert (or (= (tomorrow today) tue) (= (tomorrow (tomorrow today)) sun)))
`);
console.log(solver.check().model.get(solver.parse("today"))); // fri
