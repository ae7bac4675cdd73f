import type { Rule } from "./rule.js";

export const enumValueChanged: Rule = {
  id: "enum-value-changed",
  bump: "major",
  summary: "A member of an enum has another value.",
  example: {
    before: "export declare enum Code { Retry = 1 }",
    after: "export declare enum Code { Retry = 5 }",
  },
  matches: ({ kind }) => kind === "enum-value-changed",
  message: ({ detail }) => `changed its value from ${detail}`,
};
