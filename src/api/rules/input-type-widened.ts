import { fromTo, type Rule } from "./rule.js";

export const inputTypeWidened: Rule = {
  id: "input-type-widened",
  bump: "minor",
  summary: "A type that only flows in takes more.",
  example: {
    before: 'export type Format = "hex";\nexport declare function encode(format: Format): void;',
    after: 'export type Format = "hex" | "base64";\nexport declare function encode(format: Format): void;',
  },
  matches: (facts) =>
    facts.kind === "widened" && !facts.harms && (facts.position === "declaration" || facts.position === "return"),
  message: (facts) => (facts.cases ? `now takes ${facts.cases} too` : fromTo(facts)),
};
