import type { Rule } from "./rule.js";

export const functionParameterRequired: Rule = {
  id: "function-parameter-required",
  bump: "major",
  summary: "Callers must pass an argument that they did not have to.",
  example: {
    before: "export declare function open(path: string): void;",
    after: "export declare function open(path: string, mode: number): void;",
  },
  matches: ({ kind }) => kind === "parameter-required",
  message: () => `must now be passed`,
};
