import type { Rule } from "./rule.js";

export const typeParameterRemoved: Rule = {
  id: "type-parameter-removed",
  bump: "major",
  summary: "A type parameter is gone that consumers may give an argument for.",
  example: {
    before: "export interface Box<T> { id: number }",
    after: "export interface Box { id: number }",
  },
  matches: ({ kind }) => kind === "type-parameter-removed",
  message: ({ name }) => `lost the type parameter ${name}`,
};
