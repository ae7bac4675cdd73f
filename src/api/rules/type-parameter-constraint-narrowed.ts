import type { Rule } from "./rule.js";

export const typeParameterConstraintNarrowed: Rule = {
  id: "type-parameter-constraint-narrowed",
  bump: "major",
  summary: "A type parameter no longer takes all that it took.",
  example: {
    before: "export declare function freeze<T>(value: T): T;",
    after: "export declare function freeze<T extends object>(value: T): T;",
  },
  matches: ({ kind, harms }) => kind === "constraint-narrowed" && harms !== undefined,
  message: ({ before, after, name }) => `needs ${name} to extend ${after}, where ${before} was enough`,
};
