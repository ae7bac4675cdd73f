import type { Rule } from "./rule.js";

export const typeParameterDefaultChanged: Rule = {
  id: "type-parameter-default-changed",
  bump: "major",
  summary: "What consumers get when they leave a type argument out no longer fits.",
  example: {
    before: "export declare function load<T = any>(): T;",
    after: "export declare function load<T = unknown>(): T;",
  },
  matches: ({ kind, harms }) => kind === "default-changed" && harms !== undefined,
  message: ({ before, after, name }) => `has ${after || "no default"} for ${name}, where it had ${before}`,
};
