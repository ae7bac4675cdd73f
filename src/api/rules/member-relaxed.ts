import type { Rule } from "./rule.js";

const PHRASES: Readonly<Record<string, string>> = {
  "made-mutable": "is no longer read-only",
  "made-readonly": "may now be read-only",
  "made-optional": "is now optional",
  "made-required": "is now always present",
  "made-concrete": "is no longer abstract",
  "made-abstract": "is now abstract",
  "visibility-raised": "is now",
  "member-removed": "is no longer declared",
  "index-added": "has a new index signature",
};

export const memberRelaxed: Rule = {
  id: "member-relaxed",
  bump: "minor",
  summary: "A member or class changed in a way that only allows more, given how it is used.",
  example: {
    before: "export interface Cursor { readonly line: number }",
    after: "export interface Cursor { line: number }",
  },
  matches: ({ kind, harms }) => harms === undefined && Object.hasOwn(PHRASES, kind),
  message: ({ kind, detail }) => `${PHRASES[kind]} ${detail}`.trim(),
};
