import type { Rule } from "./rule.js";

export const memberMadeRequired: Rule = {
  id: "member-made-required",
  bump: "major",
  summary: "An optional member must now be supplied.",
  example: {
    before: "export interface Options { url?: string }",
    after: "export interface Options { url: string }",
  },
  matches: ({ kind, harms }) => kind === "made-required" && harms !== undefined,
  message: () => "is now required",
};
