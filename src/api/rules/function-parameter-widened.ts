import { fromTo, type Rule } from "./rule.js";

export const functionParameterWidened: Rule = {
  id: "function-parameter-widened",
  bump: "minor",
  summary: "A parameter takes more.",
  example: {
    before: "export declare function show(value: string): void;",
    after: "export declare function show(value: string | number): void;",
  },
  matches: (facts) => facts.kind === "widened" && !facts.harms && facts.position === "parameter",
  message: (facts) => fromTo(facts),
};
