// Small vocabularies that use the hooks as theories of datatypes, quantifiers and numbers do. Their operators are derived or
// are only evaluated, so they need no decision procedure.
import { and, eq, expectSort, ite, Operator, or, printSymbol, SortError, substitute } from "@polysat/core";
import { ArrayValue, arraySort, constArray, store } from "@polysat/theory-array";

/** Reads `((A (field Sort) ...) ...)`, perhaps inside `(par (T ...) …)`. */
function readConstructors(input, family, locals) {
  const isParametric = input.lookAhead(() => {
    input.open();
    return input.peek() === "symbol";
  });
  if (isParametric) {
    input.open();
    if (input.symbol() !== "par") input.fail("expected par");
  }
  const parameters = isParametric ? input.list(() => ({ name: input.symbol(), valueAt: Number, print: String })) : [];
  const sorts = new Map([...locals, ...parameters.map((parameter) => [parameter.name, parameter])]);
  const constructors = input.list(() => {
    input.open();
    const name = input.symbol();
    const fields = [];
    while (input.peek() !== ")") {
      input.open();
      fields.push({ name: input.symbol(), sort: input.sort(sorts) });
      input.close();
    }
    input.close();
    return { name, fields };
  });
  if (isParametric) input.close();
  Object.assign(family, { parameters, constructors });
}

function instantiate(field, datatype) {
  const position = datatype.family.parameters.indexOf(field.family);
  if (position >= 0) return datatype.parameters[position];
  return field.table.sort(
    field.family,
    field.indices,
    field.parameters.map((part) => instantiate(part, datatype)),
  );
}

function datatypeFamily(name, arity) {
  const fieldsOf = (position, sort) =>
    sort.family.constructors[position].fields.map((field) => instantiate(field.sort, sort));
  return {
    name,
    arity,
    valueAt: (_, sort) => [0, ...fieldsOf(0, sort).map((field) => field.defaultValue)],
    key: (value, sort) => sort.print(value),
    print([position, ...values], sort) {
      const head = printSymbol(sort.family.constructors[position].name);
      const parts = fieldsOf(position, sort).map((field, i) => field.print(values[i]));
      if (parts.length > 0) return `(${head} ${parts.join(" ")})`;
      return arity > 0 ? `(as ${head} ${sort})` : head;
    },
  };
}

/** A constructor, its tester and its selectors. A value is the position of a constructor, and then its fields. */
function operatorsOf(family, variant, position) {
  const { name, fields } = variant;
  const argument = ({ args: [{ sort }] }) => {
    if (sort.family !== family) throw new SortError(`${sort} has no constructor ${name}`);
    return sort;
  };
  const build = new Operator({
    name,
    arity: fields.length,
    qualified: family.arity > 0 && fields.length === 0,
    sort(application) {
      const { table, args, qualifier } = application;
      const found = family.parameters.map(
        (parameter) => args[fields.findIndex(({ sort }) => sort.family === parameter)]?.sort,
      );
      const sort = qualifier ?? table.sort(family, [], found);
      for (const [i, field] of fields.entries()) expectSort(application, i, instantiate(field.sort, sort));
      return sort;
    },
    evaluate: (values) => [position, ...values],
  });
  variant.tester = new Operator({
    name: "is",
    symbolIndices: [name],
    arity: 1,
    sort: (application) => argument(application).table.bool,
    evaluate: ([value]) => value[0] === position,
  });
  variant.selectors = fields.map(
    (field, i) =>
      new Operator({
        name: field.name,
        arity: 1,
        sort: (application) => instantiate(field.sort, argument(application)),
        evaluate: ([value], { sort }) => (value[0] === position ? value[i + 1] : sort.defaultValue),
      }),
  );
  return [build, variant.tester, ...variant.selectors];
}

function printDatatype({ parameters, constructors }, write) {
  const list = constructors.map(
    ({ name, fields }) =>
      `(${[printSymbol(name), ...fields.map((field) => `(${printSymbol(field.name)} ${write(field.sort)})`)].join(" ")})`,
  );
  return parameters.length === 0
    ? `(${list.join(" ")})`
    : `(par (${parameters.map(({ name }) => name).join(" ")}) (${list.join(" ")}))`;
}

function declareDatatypes(input) {
  const sorts = input.list(() => {
    input.open();
    const family = datatypeFamily(input.symbol(), Number(input.numeral()));
    input.close();
    return family;
  });
  input.open();
  for (const family of sorts) readConstructors(input, family, new Map(sorts.map((sort) => [sort.name, sort])));
  input.close();
  const operators = sorts.flatMap((family) => family.constructors.flatMap((item, i) => operatorsOf(family, item, i)));
  const constructors = sorts.flatMap((family) => family.constructors);
  return {
    sorts,
    operators,
    aliases: Object.fromEntries(constructors.map(({ name, tester }) => [`is-${name}`, tester])),
    print: (write) =>
      `(declare-datatypes (${sorts.map(({ name, arity }) => `(${printSymbol(name)} ${arity})`).join(" ")}) ` +
      `(${sorts.map((family) => printDatatype(family, write)).join(" ")}))`,
  };
}

function* match(input) {
  const subject = yield;
  const apply = (op) => input.table.apply(op, [subject]);
  const cases = [];
  for (input.open(); input.peek() !== ")"; input.close()) {
    input.open();
    const [name, ...variables] = input.peek() === "(" ? input.list(() => input.symbol()) : [input.symbol()];
    const pattern = subject.sort.family.constructors.find((item) => item.name === name);
    const locals =
      pattern === undefined
        ? [[name, subject]]
        : variables.map((variable, i) => [variable, apply(pattern.selectors[i])]);
    cases.push([pattern === undefined ? input.table.true : apply(pattern.tester), yield new Map(locals)]);
  }
  input.close();
  return cases.reduceRight((otherwise, [test, term]) => ite(test, term, otherwise), cases.pop()[1]);
}

/** `(define-opaque name term)` makes an operator for a closed term, and so is a command that reads and prints a term. */
function defineOpaque(input) {
  const name = input.symbol();
  const term = input.term(new Map([["yes", input.table.true]]));
  const evaluate = () => term.value;
  return {
    operators: [new Operator({ name, arity: 0, sort: () => term.sort, evaluate, expand: () => term })],
    print: (write) => `(define-opaque ${name} ${write(term)})`,
  };
}

export const datatypes = {
  sorts: [],
  operators: [],
  commands: { "declare-datatypes": declareDatatypes, "define-opaque": defineOpaque },
  forms: { match },
};

/** All tuples of values of some variables of finite sorts. */
function tuples(variables) {
  const valuesOf = (sort) =>
    Array.from({ length: Number(sort.cardinality) }, (_, i) => sort.family.valueAt(BigInt(i), sort));
  return variables.reduce(
    (all, { sort }) => all.flatMap((tuple) => valuesOf(sort).map((value) => [...tuple, value])),
    [[]],
  );
}

function quantifier(name, method, connective) {
  return new Operator({
    name,
    binder: true,
    arity: { atLeast: 2 },
    sort(application) {
      expectSort(application, application.args.length - 1, application.table.bool);
      return application.table.bool;
    },
    evaluate: ([body], { args }) => tuples(args.slice(0, -1))[method]((tuple) => body(...tuple)),
    expand({ args, table }) {
      const instance = (tuple) => new Map(tuple.map((value, i) => [args[i], table.constant(args[i].sort, value)]));
      return connective(...tuples(args.slice(0, -1)).map((tuple) => substitute(args.at(-1), instance(tuple))));
    },
  });
}

const lambda = new Operator({
  name: "lambda",
  binder: true,
  arity: 2,
  sort: ({ args: [variable, body] }) => arraySort(variable.sort, body.sort),
  evaluate: ([body], { args, sort }) =>
    tuples([args[0]]).reduce(
      (array, [index]) => array.store(index, body(index)),
      ArrayValue.filled(sort, args[1].sort.defaultValue),
    ),
  expand: ({ args: [variable, body], sort, table }) =>
    tuples([variable])
      .map(([value]) => table.constant(variable.sort, value))
      .reduce(
        (array, index) => store(array, index, substitute(body, new Map([[variable, index]]))),
        constArray(sort, table.constant(body.sort, body.sort.defaultValue)),
      ),
});

const patternOp = new Operator({
  name: "pattern",
  arity: { atLeast: 1 },
  sort: ({ args }) => args[0].sort,
  evaluate: ([value]) => value,
  expand: ({ args }) => args[0],
  print: ([body, ...triggers]) => `(! ${body} :pattern (${triggers.join(" ")}))`,
});

export const quantifiers = {
  sorts: [],
  operators: [quantifier("forall", "every", and), quantifier("exists", "some", or), lambda],
  attributes: {
    *":pattern"(input, term) {
      const args = [term];
      for (input.open(); input.peek() !== ")"; ) args.push(yield);
      input.close();
      return input.table.apply(patternOp, args);
    },
  },
  forms: {
    /** `(replace a b term)` takes apart a term that it has read. */
    *replace() {
      const [from, to, term] = [yield, yield, yield];
      return substitute(term, new Map([[from, to]]));
    },
    *same() {
      return eq(yield, yield);
    },
  },
};

const int = { name: "Int", valueAt: (position) => position, print: String };
const real = { name: "Real", valueAt: Number, print: (value) => value.toFixed(1) };
const float = {
  name: "FloatingPoint",
  indexCount: 2,
  valueAt: Number,
  print: (_, { indices }) => `(_ +zero ${indices.join(" ")})`,
};

function over(family, name, definition) {
  const sort = (application) => {
    for (const i of application.args.keys()) expectSort(application, i, application.table.sort(family));
    return application.args[0].sort;
  };
  return new Operator({ name, arity: 2, chaining: "left", sort, ...definition });
}

const toReal = new Operator({
  name: "to_real",
  arity: 1,
  sort: ({ table }) => table.sort(real),
  evaluate: ([a]) => Number(a),
});

export const numbers = {
  isDefault: true,
  sorts: [int, real, float],
  sortAliases: { Float32: (table) => table.sort(float, [8, 24]) },
  operators: [
    ...[int, real].map((family) => over(family, "+", { evaluate: ([a, b]) => a + b })),
    toReal,
    new Operator({
      name: "+zero",
      arity: 0,
      indexCount: 2,
      sort: ({ table, indices }) => table.sort(float, indices),
      evaluate: () => 0,
    }),
    new Operator({
      name: "divisible",
      arity: 1,
      indexCount: 1,
      hasBigIndices: true,
      congruent: true,
      sort: ({ table }) => table.bool,
      evaluate: ([a], { table, indices }) => a % table.bigIndices(indices)[0] === 0n,
    }),
  ],
  constant({ kind, text }, table) {
    if (kind === "numeral") return table.constant(table.sort(int), BigInt(text));
    return kind === "decimal" ? table.constant(table.sort(real), Number(text)) : undefined;
  },
  coerce: (term, sort) =>
    term.sort.family === int && sort.family === real ? sort.table.apply(toReal, [term]) : undefined,
};
