import type { Rule } from "./rule.js";

export const typePredicateRemoved: Rule = {
  id: "type-predicate-removed",
  bump: "major",
  summary: "A function no longer narrows its argument.",
  example: {
    before: "export declare function isText(value: unknown): value is string;",
    after: "export declare function isText(value: unknown): boolean;",
  },
  matches: ({ kind, harms }) => kind === "predicate-removed" && harms !== undefined,
  message: () => "no longer narrows its argument",
};
