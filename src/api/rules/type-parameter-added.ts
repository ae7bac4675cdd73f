import type { Rule } from "./rule.js";

export const typeParameterAdded: Rule = {
  id: "type-parameter-added",
  bump: "minor",
  summary: "There is a new type parameter that may be left out.",
  example: {
    before: "export interface Box { value: string }",
    after: "export interface Box<T = string> { value: T }",
  },
  matches: ({ kind }) => kind === "type-parameter-added",
  message: ({ name }) => `has the new type parameter ${name}`,
};
