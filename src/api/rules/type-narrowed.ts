import { changesType, fromTo, type Rule } from "./rule.js";

export const typeNarrowed: Rule = {
  id: "type-narrowed",
  bump: "major",
  summary: "A type that consumers supply no longer takes all that it took.",
  example: {
    before: "export type Id = string | number;",
    after: "export type Id = string;",
  },
  matches: (facts) => changesType(facts) && facts.harms === "supplier" && facts.position === "declaration",
  message: (facts) =>
    facts.kind === "narrowed" && facts.cases
      ? `no longer takes ${facts.cases}`
      : `${fromTo(facts)}, which refuses some of what it took`,
};
