import type { Rule } from "./rule.js";

export const enumMemberRemoved: Rule = {
  id: "enum-member-removed",
  bump: "major",
  summary: "An enum lost a member.",
  example: {
    before: "export declare enum Mode { Read = 0, Write = 1 }",
    after: "export declare enum Mode { Read = 0 }",
  },
  matches: ({ kind }) => kind === "enum-member-removed",
  message: () => "was removed",
};
