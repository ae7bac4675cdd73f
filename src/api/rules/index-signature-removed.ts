import type { Rule } from "./rule.js";

export const indexSignatureRemoved: Rule = {
  id: "index-signature-removed",
  bump: "major",
  summary: "A type no longer takes any key.",
  example: {
    before: "export interface Meta { [key: string]: unknown }",
    after: "export interface Meta {}",
  },
  matches: ({ kind }) => kind === "index-removed",
  message: ({ before }) => `is gone: the type no longer takes any ${before} as a key`,
};
