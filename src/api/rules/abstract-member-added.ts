import type { Rule } from "./rule.js";

export const abstractMemberAdded: Rule = {
  id: "abstract-member-added",
  bump: "major",
  summary: "Subclasses must implement a member that they did not have to.",
  example: {
    before: "export declare abstract class Task { abstract run(): void }",
    after: "export declare abstract class Task { abstract run(): void; abstract cancel(): void }",
  },
  matches: ({ kind, harms }) => kind === "abstract-member-added" || (kind === "made-abstract" && harms === "supplier"),
  message: () => "is now abstract, so subclasses must implement it",
};
