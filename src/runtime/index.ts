export type { Definition } from "./definition.js";
export type { Defaulted, Frozen } from "./config-types.js";
export { load } from "./load.js";
export type { LoadOptions } from "./options.js";
export { ConfigError, type ConfigProblem } from "./problems.js";
