import { changesType, fromTo, type Rule } from "./rule.js";

export const propertyTypeWidened: Rule = {
  id: "property-type-widened",
  bump: "major",
  summary: "A property that consumers read may hold something that it did not.",
  example: {
    before: "export declare function stat(): { size: number };",
    after: "export declare function stat(): { size: number | bigint };",
  },
  matches: (facts) => changesType(facts) && facts.harms === "reader" && facts.position === "property",
  message: (facts) => `${fromTo(facts)}, which its readers do not expect`,
};
