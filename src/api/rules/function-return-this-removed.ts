import type { Rule } from "./rule.js";

export const functionReturnThisRemoved: Rule = {
  id: "function-return-this-removed",
  bump: "major",
  summary: "A method returns its class instead of `this`, which ends a subclass's chain.",
  example: {
    before: "export declare class Query { limit(n: number): this }",
    after: "export declare class Query { limit(n: number): Query }",
  },
  matches: ({ kind, harms }) => kind === "return-this-removed" && harms !== undefined,
  message: () => "no longer returns this",
};
