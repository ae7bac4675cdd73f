import type { Rule } from "./rule.js";

export const interfaceBecameAlias: Rule = {
  id: "interface-became-alias",
  bump: "minor",
  summary: "An interface is now a type alias, which cannot be augmented.",
  example: {
    before: "export interface User { id: number }",
    after: "export type User = { id: number };",
  },
  matches: ({ kind }) => kind === "became-alias",
  message: () => "is now a type alias, which cannot be augmented",
};
