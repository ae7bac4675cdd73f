export type { Definition } from "./definition.js";
export type { Defaulted, Frozen } from "./config-types.js";
export { load } from "./load.js";
export type { LoadOptions } from "./options.js";
export { ConfigError, type ConfigProblem } from "./problems.js";
export { explain, type ExplainedValue, type Explanation, type SuppliedValue } from "./explain.js";
export { watch, type ConfigWatcher, type WatchOptions } from "./watch.js";
