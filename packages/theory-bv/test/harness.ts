// What the tests of whole engines share. Their queries read best in SMT-LIB, so they borrow the reader and the presets.
import { CoreSolver, PreprocessPassToken, RewritesToken } from "@polysat/core";
import { Interpreter } from "@polysat/frontends";

function without(configuration, ...tokens) {
  const dropped = configuration.plugins.filter(({ token }) => tokens.includes(token));
  return configuration.remove(...dropped.map(({ name }) => name));
}

export const withoutPasses = (configuration) => without(configuration, PreprocessPassToken);

/** Without rewrites and passes, which would hide most cases from the engine. */
export const unsimplified = (configuration) => without(configuration, PreprocessPassToken, RewritesToken);

/** The replies to a script. `prepare` sees each solver before it is used. */
export function replies(script, configuration, { work = undefined, prepare = (_) => {}, ...options } = {}) {
  const createSolver = () => {
    const solver = new CoreSolver(configuration, options);
    prepare(solver);
    return solver;
  };
  const all = new Interpreter({ createSolver, work }).feed(script).close().run();
  return all.map(({ text }) => text).filter((text) => text !== "success");
}
