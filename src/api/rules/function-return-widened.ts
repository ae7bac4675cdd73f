import { changesType, fromTo, type Rule } from "./rule.js";

export const functionReturnWidened: Rule = {
  id: "function-return-widened",
  bump: "major",
  summary: "A function may return something that it did not.",
  example: {
    before: "export declare function lookup(): string;",
    after: "export declare function lookup(): string | null;",
  },
  matches: (facts) => changesType(facts) && facts.harms === "reader" && facts.position === "return",
  message: (facts) => `${fromTo(facts)}, which callers do not expect`,
};
