import { fromTo, type Rule } from "./rule.js";

export const outputTypeNarrowed: Rule = {
  id: "output-type-narrowed",
  bump: "minor",
  summary: "Something that only flows out is more precise.",
  example: {
    before: "export declare function parse(): unknown;",
    after: "export declare function parse(): string;",
  },
  matches: (facts) =>
    !facts.harms &&
    (facts.kind === "narrowed" ||
      facts.kind === "replaced" ||
      (facts.kind === "nullish-removed" && facts.position !== "return")),
  message: (facts) => fromTo(facts),
};
