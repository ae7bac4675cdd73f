import type { Rule } from "./rule.js";

export const outputEnumMemberAdded: Rule = {
  id: "output-enum-member-added",
  bump: "major",
  summary: "An enum that consumers switch over has a new member.",
  example: {
    before: "export declare enum Mode { Read = 0, Write = 1 }\nexport declare function mode(): Mode;",
    after: "export declare enum Mode { Read = 0, Write = 1, Append = 2 }\nexport declare function mode(): Mode;",
  },
  matches: ({ kind, harms }) => kind === "enum-member-added" && harms !== undefined,
  message: () => "is new, so a switch over the enum is no longer exhaustive",
};
