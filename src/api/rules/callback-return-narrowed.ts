import { changesType, fromTo, type Rule } from "./rule.js";

export const callbackReturnNarrowed: Rule = {
  id: "callback-return-narrowed",
  bump: "major",
  summary: "A callback or implementation may no longer return all that it could.",
  example: {
    before: "export declare function each(visit: () => void): void;",
    after: "export declare function each(visit: () => boolean): void;",
  },
  matches: (facts) => changesType(facts) && facts.harms === "supplier" && facts.position === "return",
  message: (facts) => `${fromTo(facts)}, which refuses some of what implementations return`,
};
