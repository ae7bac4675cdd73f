import type { Rule } from "./rule.js";

export const apiDeprecated: Rule = {
  id: "api-deprecated",
  bump: "minor",
  summary: "Something is newly `@deprecated`.",
  example: {
    before: "export declare function escape(): void;",
    after: "/** @deprecated */\nexport declare function escape(): void;",
  },
  matches: ({ kind }) => kind === "deprecated",
  message: () => "is now deprecated",
};
