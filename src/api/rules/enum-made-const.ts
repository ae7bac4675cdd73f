import type { Rule } from "./rule.js";

export const enumMadeConst: Rule = {
  id: "enum-made-const",
  bump: "major",
  summary: "An enum is now `const`, so there is no object to list or index.",
  example: {
    before: "export declare enum Axis { X = 0 }",
    after: "export declare const enum Axis { X = 0 }",
  },
  matches: ({ kind }) => kind === "enum-made-const",
  message: () => "is now a const enum, which has no object at run time",
};
