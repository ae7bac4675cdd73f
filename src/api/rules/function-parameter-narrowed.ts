import { changesType, fromTo, type Rule } from "./rule.js";

export const functionParameterNarrowed: Rule = {
  id: "function-parameter-narrowed",
  bump: "major",
  summary: "A parameter no longer takes all that it took.",
  example: {
    before: "export declare function show(value: string | number): void;",
    after: "export declare function show(value: string): void;",
  },
  matches: (facts) => changesType(facts) && facts.harms === "supplier" && facts.position === "parameter",
  message: (facts) => `${fromTo(facts)}, which refuses some of what callers pass`,
};
