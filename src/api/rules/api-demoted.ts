import type { Rule } from "./rule.js";

export const apiDemoted: Rule = {
  id: "api-demoted",
  bump: "minor",
  summary:
    "Something stable is now `@alpha`, `@beta` or `@experimental`, so that a later break in it will count as `minor`.",
  example: {
    before: "export declare function escape(): void;",
    after: "/** @beta */\nexport declare function escape(): void;",
  },
  matches: ({ kind }) => kind === "demoted",
  message: ({ detail }) => `is now @${detail}, and so may break in a minor release`,
};
