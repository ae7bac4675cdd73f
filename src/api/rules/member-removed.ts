import type { Rule } from "./rule.js";

export const memberRemoved: Rule = {
  id: "member-removed",
  bump: "major",
  summary: "A property or method is gone, or became `@internal`.",
  example: {
    before: "export interface User { id: number; name: string }",
    after: "export interface User { id: number }",
  },
  matches: ({ kind, harms }) => kind === "member-removed" && harms !== undefined,
  message: () => "was removed",
};
