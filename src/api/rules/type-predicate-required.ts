import type { Rule } from "./rule.js";

export const typePredicateRequired: Rule = {
  id: "type-predicate-required",
  bump: "major",
  summary: "A callback must now be a type guard.",
  example: {
    before: "export declare function keep(test: (value: unknown) => boolean): void;",
    after: "export declare function keep(test: (value: unknown) => value is string): void;",
  },
  matches: ({ kind, harms }) => kind === "predicate-added" && harms !== undefined,
  message: () => "must now be a type guard",
};
