import type { Rule } from "./rule.js";

export const memberMadeReadonly: Rule = {
  id: "member-made-readonly",
  bump: "major",
  summary: "A property can no longer be assigned.",
  example: {
    before: "export interface State { count: number }",
    after: "export interface State { readonly count: number }",
  },
  matches: ({ kind, harms }) => kind === "made-readonly" && harms !== undefined,
  message: () => "is now read-only",
};
