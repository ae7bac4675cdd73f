import type { Rule } from "./rule.js";

export const functionReturnNullishRemoved: Rule = {
  id: "function-return-nullish-removed",
  bump: "minor",
  summary: "A function no longer returns `undefined` or `null`.",
  example: {
    before: "export declare function lookup(): string | undefined;",
    after: "export declare function lookup(): string;",
  },
  matches: ({ kind, position }) => kind === "nullish-removed" && position === "return",
  message: ({ cases }) => `no longer gives ${cases}`,
};
