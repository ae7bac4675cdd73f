import type { Rule } from "./rule.js";

export const classMadeAbstract: Rule = {
  id: "class-made-abstract",
  bump: "major",
  summary: "A class can no longer be constructed.",
  example: {
    before: "export declare class Shape {}",
    after: "export declare abstract class Shape {}",
  },
  matches: ({ kind, harms }) => kind === "made-abstract" && harms === "reader",
  message: () => "is now abstract, so it cannot be constructed",
};
