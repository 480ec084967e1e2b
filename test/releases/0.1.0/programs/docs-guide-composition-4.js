import { preset, Solver } from "polysat";
import { SatBackendToken } from "polysat/core";

const made = [];
const configuration = preset("bitblast").customize((container, engine) => {
  container.afterResolution(SatBackendToken.key, () => made.push(engine));
});
new Solver({ configuration });
console.log(made); // [ 'bitblast' ]
