import type { Rule } from "./rule.js";

export const aliasBecameInterface: Rule = {
  id: "alias-became-interface",
  bump: "major",
  summary: "An object type is now an interface, which does not fit a dictionary type.",
  example: {
    before: "export type User = { id: number };",
    after: "export interface User { id: number }",
  },
  matches: ({ kind }) => kind === "became-interface",
  message: () => "is now an interface, which no longer fits Record<string, unknown>",
};
