import { preset } from "polysat";

export default preset("default").remove("integer");
