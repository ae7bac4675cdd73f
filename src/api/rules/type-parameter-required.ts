import type { Rule } from "./rule.js";

export const typeParameterRequired: Rule = {
  id: "type-parameter-required",
  bump: "major",
  summary: "Consumers must give a type argument that they did not have to.",
  example: {
    before: "export interface Box<T = string> { value: T }",
    after: "export interface Box<T> { value: T }",
  },
  matches: ({ kind }) => kind === "type-parameter-required",
  message: ({ name }) => `now needs a type argument for ${name}`,
};
