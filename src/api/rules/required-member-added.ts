import type { Rule } from "./rule.js";

export const requiredMemberAdded: Rule = {
  id: "required-member-added",
  bump: "major",
  summary: "A type that consumers build or implement has a new required member.",
  example: {
    before: "export interface Span { end(): void }",
    after: "export interface Span { end(): void; flush(): void }",
  },
  matches: ({ kind, harms, detail }) => kind === "member-added" && harms !== undefined && detail !== "dictionary",
  message: () => "is new and required, so existing objects and implementations lack it",
};
