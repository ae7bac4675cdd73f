import type { Rule } from "./rule.js";

export const typeParameterRelaxed: Rule = {
  id: "type-parameter-relaxed",
  bump: "minor",
  summary: "A type parameter has a looser constraint, or a default that harms nobody.",
  example: {
    before: "export interface Box<T> { value: T }",
    after: "export interface Box<T = unknown> { value: T }",
  },
  matches: ({ kind, harms }) => harms === undefined && (kind === "default-changed" || kind.startsWith("constraint-")),
  message: ({ kind, after, name }) =>
    `now has the ${kind === "default-changed" ? "default" : "constraint"} ${after} for ${name}`,
};
