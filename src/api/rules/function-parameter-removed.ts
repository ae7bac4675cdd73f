import type { Rule } from "./rule.js";

export const functionParameterRemoved: Rule = {
  id: "function-parameter-removed",
  bump: "major",
  summary: "A parameter is gone that callers may pass, or callbacks use.",
  example: {
    before: "export declare function trim(text: string, chars?: string): string;",
    after: "export declare function trim(text: string): string;",
  },
  matches: ({ kind, harms }) => kind === "parameter-removed" && harms !== undefined,
  message: () => "was removed",
};
