// Who may import whom. docs/architecture.md draws the same rules.
import { posix } from "node:path";

/** The other packages that each may use. */
const MAY_USE = {
  core: [],
  sat: ["core"],
  egraph: ["core"],
  arithmetic: ["core"],
  "theory-array": ["core"],
  "theory-bv": ["core", "arithmetic"],
  saturation: ["core", "sat"],
  experiments: [],
  frontends: ["core", "sat", "egraph", "arithmetic", "theory-array", "theory-bv", "saturation", "experiments"],
};

/** The folders of a package, lowest floor first. A folder imports only from floors below its own. */
const FLOORS = {
  arithmetic: [["numbers"], ["algebra"], ["linear"], ["search"]],
  "theory-bv": [
    ["language"],
    ["algebra", "domain", "evaluation"],
    ["lemmas", "rewriting", "slicing"],
    ["word-level", "bit-level", "integer-level", "model-finding", "preprocessing"],
    ["scheduling"],
  ],
};

/** Packages without floors whose folders must still not import each other in a circle. */
const WITHOUT_CIRCLES = ["frontends", "experiments"];

/** The evaluator that checks models stays apart from the code that finds them. */
const MAY_EVALUATE = /(^|\/)(model|testing)\/|counterexample\.ts$/;
const IMPORT = /(?:^(?:import|export)\b[^;"]*?\bfrom |^import |\bimport\((?:\s*\/\*.*?\*\/)?\s*)"([^"]+)"/gm;

/** The top folder of a path below `src`, or the module itself if it is in none. */
const partOf = (path) => path.split("/")[0].replace(/\.[jt]s$/, "");

function* floorFaults(floors, edges) {
  const floorOf = (part) => (part === "index" ? floors.length : floors.findIndex((floor) => floor.includes(part)));
  for (const { file, from, to } of edges) {
    const homeless = [from, to].find((part) => floorOf(part) < 0);
    if (homeless !== undefined) yield `${homeless} is on no floor`;
    else if (floorOf(to) >= floorOf(from)) yield `${file} must not import from ${to}, which is not on a lower floor`;
  }
}

function* circleFaults(edges) {
  const finished = new Set();
  function* visit(path) {
    const part = path.at(-1);
    if (path.indexOf(part) < path.length - 1)
      yield `a circle of imports: ${path.slice(path.indexOf(part)).join(" → ")}`;
    else if (!finished.has(part)) {
      for (const { to } of edges.filter(({ from }) => from === part)) yield* visit([...path, to]);
      finished.add(part);
    }
  }
  for (const { from } of edges) yield* visit([from]);
}

function* faults(name, dependencies, sources) {
  for (const dependency of dependencies.filter((candidate) => candidate.startsWith("@polysat/"))) {
    if (!MAY_USE[name]?.includes(dependency.slice("@polysat/".length))) yield `it must not depend on ${dependency}`;
  }
  const edges = [];
  for (const [file, text] of Object.entries(sources)) {
    if (/\bop\.evaluate\(/.test(text) && !MAY_EVALUATE.test(file)) {
      yield `${file} must compute with op.fold, so that op.evaluate can check it`;
    }
    for (const [, specifier] of text.matchAll(IMPORT)) {
      if (specifier.startsWith(".")) {
        const [from, to] = [file, posix.join(posix.dirname(file), specifier)].map(partOf);
        if (to === "..") yield `${file} must not import ${specifier}`;
        else if (from !== to) edges.push({ file, from, to });
      } else if (!specifier.startsWith("node:") && !dependencies.includes(specifier.match(/^(@[^/]+\/)?[^/]+/)[0])) {
        yield `${file} must not import ${specifier}`;
      }
    }
  }
  if (name in FLOORS) yield* floorFaults(FLOORS[name], edges);
  if (WITHOUT_CIRCLES.includes(name)) yield* circleFaults(edges);
}

/** The broken rules of a package. `sources` has the text of each file, by its path below `src`. */
export function dependencyFaults(name, dependencies, sources) {
  return [...new Set(faults(name, dependencies, sources))].map((fault) => `${name}: ${fault}`);
}
