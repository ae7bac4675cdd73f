import type { Rule } from "./rule.js";

export const typeParameterConstRemoved: Rule = {
  id: "type-parameter-const-removed",
  bump: "major",
  summary: "A `const` type parameter no longer infers literal types.",
  example: {
    before: "export declare function routes<const T extends readonly unknown[]>(list: T): T;",
    after: "export declare function routes<T extends readonly unknown[]>(list: T): T;",
  },
  matches: ({ kind }) => kind === "const-removed",
  message: ({ name }) => `no longer infers literal types for ${name}`,
};
