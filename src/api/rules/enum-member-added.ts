import type { Rule } from "./rule.js";

export const enumMemberAdded: Rule = {
  id: "enum-member-added",
  bump: "minor",
  summary: "An enum that only flows in has a new member.",
  example: {
    before: "export declare enum Hash { Sha1 = 0 }",
    after: "export declare enum Hash { Sha1 = 0, Sha256 = 1 }",
  },
  matches: ({ kind, harms }) => kind === "enum-member-added" && harms === undefined,
  message: () => "was added",
};
