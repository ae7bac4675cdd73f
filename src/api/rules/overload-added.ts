import type { Rule } from "./rule.js";

export const overloadAdded: Rule = {
  id: "overload-added",
  bump: "minor",
  summary: "A function has a new overload.",
  example: {
    before: "export declare function range(end: number): void;",
    after:
      "export declare function range(end: number): void;\nexport declare function range(start: number, end: number): void;",
  },
  matches: ({ kind, harms }) => kind === "overload-added" && harms === undefined,
  message: ({ detail }) => `has the new signature ${detail}`,
};
