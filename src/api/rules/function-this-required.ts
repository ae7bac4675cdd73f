import type { Rule } from "./rule.js";

export const functionThisRequired: Rule = {
  id: "function-this-required",
  bump: "major",
  summary: "A function now needs a `this`.",
  example: {
    before: "export declare function describe(): string;",
    after: "export declare function describe(this: { name: string }): string;",
  },
  matches: ({ kind }) => kind === "this-required",
  message: ({ after }) => `now needs a this of type ${after}`,
};
