import { changesType, fromTo, type Rule } from "./rule.js";

export const typeWidened: Rule = {
  id: "type-widened",
  bump: "major",
  summary: "A type or variable that consumers read may be something that it was not.",
  example: {
    before: 'export type Status = "idle" | "busy";\nexport declare function status(): Status;',
    after: 'export type Status = "idle" | "busy" | "failed";\nexport declare function status(): Status;',
  },
  matches: (facts) => changesType(facts) && facts.harms === "reader" && facts.position === "declaration",
  message: (facts) =>
    facts.kind === "widened" && facts.cases
      ? `may now be ${facts.cases}, which its readers do not expect`
      : `${fromTo(facts)}, which its readers do not expect`,
};
