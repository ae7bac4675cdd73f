import type { Rule } from "./rule.js";

export const memberAdded: Rule = {
  id: "member-added",
  bump: "minor",
  summary: "A type has a new member that nobody has to supply.",
  example: {
    before: "export declare function stat(): { size: number };",
    after: "export declare function stat(): { size: number; mode: number };",
  },
  matches: ({ kind, harms, detail }) => kind === "member-added" && harms === undefined && detail === "output",
  message: () => "was added",
};
