// Finite sets of any element sort, written from docs/guide-theory.md and the public exports alone.
import {
  eq,
  eqOp,
  expectSort,
  not,
  Operator,
  or,
  plugin,
  SortError,
  TheoryContextToken,
  TheoryToken,
  VocabularyToken,
} from "polysat/core";

/** A value is a map from the keys of the elements to the elements. */
const setOf = (sort, elements) => new Map(elements.map((element) => [sort.parameters[0].key(element), element]));

export const setFamily = {
  name: "Set",
  arity: 1,
  cardinality: ({ parameters: [{ cardinality }] }) => (cardinality <= 64n ? 1n << cardinality : undefined),
  valueAt(position, sort) {
    const [element] = sort.parameters;
    const bits = [...position.toString(2)].reverse();
    return setOf(
      sort,
      bits.flatMap((bit, i) => (bit === "1" ? [element.family.valueAt(BigInt(i), element)] : [])),
    );
  },
  key: (set) => JSON.stringify([...set.keys()].map(String).sort()),
  print: (set, sort) =>
    [...set.values()].reduce(
      (rest, element) => `(insert ${sort.parameters[0].print(element)} ${rest})`,
      `(as empty ${sort})`,
    ),
};

function setSort({ op, args }, position) {
  const { sort } = args[position];
  if (sort.family !== setFamily) throw new SortError(`argument ${position + 1} of ${op.name} must be a set`);
  return sort;
}

function elementAndSet(application) {
  expectSort(application, 0, setSort(application, 1).parameters[0]);
  return application.args[1].sort;
}

const binary = (name, evaluate) =>
  new Operator({
    name,
    arity: 2,
    evaluate,
    sort(application) {
      expectSort(application, 1, setSort(application, 0));
      return application.args[0].sort;
    },
  });

const emptyOp = new Operator({
  name: "empty",
  arity: 0,
  qualified: true,
  sort({ qualifier }) {
    if (qualifier.family !== setFamily) throw new SortError("empty must be a set");
    return qualifier;
  },
  evaluate: () => new Map(),
  expand: ({ table, sort }) => table.constant(sort, new Map()),
});
const insertOp = new Operator({
  name: "insert",
  arity: 2,
  sort: elementAndSet,
  evaluate: ([element, set], { sort }) => setOf(sort, [element, ...set.values()]),
});
const memberOp = new Operator({
  name: "member",
  arity: 2,
  congruent: true,
  sort: (application) => elementAndSet(application).table.bool,
  evaluate: ([element, set], { args }) => set.has(args[0].sort.key(element)),
});
const unionOp = binary("union", ([a, b]) => new Map([...a, ...b]));
const minusOp = binary("minus", ([a, b]) => new Map([...a].filter(([key]) => !b.has(key))));

export const setOperators = [emptyOp, insertOp, memberOp, unionOp, minusOp];
const member = (element, set) => set.table.apply(memberOp, [element, set]);

/** What it means for the element to be in the set, unless the set is a variable. */
function definition(element, set) {
  const { op, args, table } = set;
  if (op === insertOp) return or(eq(element, args[0]), member(element, args[1]));
  if (op === unionOp) return or(member(element, args[0]), member(element, args[1]));
  if (op === minusOp) return not(or(not(member(element, args[0])), member(element, args[1])));
  if (set.value === undefined) return undefined;
  return or(table.false, ...[...set.value.values()].map((value) => eq(element, table.constant(element.sort, value))));
}

/** Instantiates every definition and every equation at every element term. */
function createTheory(injector) {
  const context = injector.get(TheoryContextToken);
  const elements = new Set();
  const subjects = [];
  const done = new Set();
  const elementsOf = (set) => [...elements].filter(({ sort }) => sort === set.sort.parameters[0]);
  const contains = (set, element) => context.value(member(element, set));

  /** Returns whether it added anything. */
  function instantiate(subject, element) {
    if (subject.op === eqOp) {
      const [a, b] = subject.args.map((set) => member(element, set));
      context.lemma([not(subject), eq(a, b)], "equal-members");
      return true;
    }
    const atom = member(element, subject);
    const meaning = definition(element, subject);
    if (meaning === undefined) return context.truth(context.literal(atom)) === 0;
    context.lemma([eq(atom, meaning)], "definition");
    return true;
  }

  /** Two terms for one element must be in the same sets. */
  function alignMembers(set) {
    const first = new Map();
    for (const element of elementsOf(set)) {
      const key = element.sort.key(context.value(element));
      if (!first.has(key)) first.set(key, element);
      const twin = first.get(key);
      if (contains(set, twin) === contains(set, element)) continue;
      context.lemma([not(eq(twin, element)), eq(member(twin, set), member(element, set))], "same-element");
      return true;
    }
    return false;
  }

  return {
    sorts: [setFamily],
    claims: ({ op }) => setOperators.includes(op),
    register(term) {
      const { op, args, table } = term;
      if (op === memberOp || op === insertOp) elements.add(args[0]);
      for (const value of term.value?.values() ?? []) elements.add(table.constant(term.sort.parameters[0], value));
      if (op !== memberOp) subjects.push(term);
      if (op !== eqOp) return;
      const witness = table.fresh("witness", args[0].sort.parameters[0]);
      context.lemma([term, not(eq(member(witness, args[0]), member(witness, args[1])))], "extensionality");
    },
    finalCheck() {
      let added = false;
      for (const subject of [...subjects]) {
        for (const element of elementsOf(subject.op === eqOp ? subject.args[0] : subject)) {
          const key = `${subject.id} ${element.id}`;
          if (!done.has(key) && instantiate(subject, element)) added = true;
          done.add(key);
        }
      }
      return added || subjects.some((set) => set.op !== eqOp && alignMembers(set)) ? "progressed" : "consistent";
    },
    value(set) {
      const members = elementsOf(set).filter((element) => contains(set, element));
      return setOf(
        set.sort,
        members.map((element) => context.value(element)),
      );
    },
  };
}

export const finiteSets = [
  plugin(VocabularyToken, { name: "set-vocabulary", create: () => ({ sorts: [setFamily], operators: setOperators }) }),
  plugin(TheoryToken, { name: "finite-sets", create: createTheory }),
];
