import type { Rule } from "./rule.js";

export const enumMadeRegular: Rule = {
  id: "enum-made-regular",
  bump: "minor",
  summary: "A `const` enum now has an object.",
  example: {
    before: "export declare const enum Axis { X = 0 }",
    after: "export declare enum Axis { X = 0 }",
  },
  matches: ({ kind }) => kind === "enum-made-regular",
  message: () => "is no longer a const enum",
};
