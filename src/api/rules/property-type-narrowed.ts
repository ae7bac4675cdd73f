import { changesType, fromTo, type Rule } from "./rule.js";

export const propertyTypeNarrowed: Rule = {
  id: "property-type-narrowed",
  bump: "major",
  summary: "A property that consumers supply or assign no longer takes all that it took.",
  example: {
    before: "export interface Box { width: number | string }",
    after: "export interface Box { width: number }",
  },
  matches: (facts) => changesType(facts) && facts.harms === "supplier" && facts.position === "property",
  message: (facts) => `${fromTo(facts)}, which refuses some of what it took`,
};
