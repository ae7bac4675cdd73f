import type { Rule } from "./rule.js";

const PHRASES: Readonly<Record<string, string>> = {
  "predicate-added": "now narrows its argument",
  "predicate-removed": "need no longer be a type guard",
  "return-this-added": "now returns this",
  "return-this-removed": "need no longer return this",
  "overload-removed": "has one signature less to implement",
  "const-added": "now infers literal types",
};

export const signatureRefined: Rule = {
  id: "signature-refined",
  bump: "minor",
  summary: "A signature says more, or asks less, without changing what it takes.",
  example: {
    before: "export declare function isText(value: unknown): boolean;",
    after: "export declare function isText(value: unknown): value is string;",
  },
  matches: ({ kind, harms }) => harms === undefined && Object.hasOwn(PHRASES, kind),
  message: ({ kind }) => PHRASES[kind] ?? "",
};
