import type { Rule } from "./rule.js";

export const inputMemberAdded: Rule = {
  id: "input-member-added",
  bump: "minor",
  summary: "A type that only flows in has a new optional member.",
  example: {
    before: "export declare function build(options: { root: string }): void;",
    after: "export declare function build(options: { root: string; watch?: boolean }): void;",
  },
  matches: ({ kind, harms, detail }) => kind === "member-added" && harms === undefined && detail === "input",
  message: () => "was added",
};
