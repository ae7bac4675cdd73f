import type { Rule } from "./rule.js";

export const functionOptionalParameterAdded: Rule = {
  id: "function-optional-parameter-added",
  bump: "minor",
  summary: "A function takes another optional argument, or a callback gets another.",
  example: {
    before: "export declare function indent(text: string): string;",
    after: "export declare function indent(text: string, width?: number): string;",
  },
  matches: ({ kind }) => kind === "parameter-added",
  message: () => "is a new parameter",
};
