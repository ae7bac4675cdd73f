import type { Rule } from "./rule.js";

export const functionParameterRelaxed: Rule = {
  id: "function-parameter-relaxed",
  bump: "minor",
  summary: "An argument or `this` need no longer be given.",
  example: {
    before: "export declare function indent(width: number): string;",
    after: "export declare function indent(width?: number): string;",
  },
  matches: ({ kind, harms }) => (kind === "parameter-optional" || kind === "parameter-removed") && harms === undefined,
  message: () => "is no longer required",
};
