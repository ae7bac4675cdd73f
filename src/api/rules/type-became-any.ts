import type { Rule } from "./rule.js";

export const typeBecameAny: Rule = {
  id: "type-became-any",
  bump: "minor",
  summary: "A type is now `any`.",
  example: {
    before: "export declare function name(): string;",
    after: "export declare function name(): any;",
  },
  matches: ({ kind, harms }) => kind === "became-any" && harms === undefined,
  message: ({ before }) => `changed from ${before} to any`,
};
