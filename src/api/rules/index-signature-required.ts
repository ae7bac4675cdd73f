import type { Rule } from "./rule.js";

export const indexSignatureRequired: Rule = {
  id: "index-signature-required",
  bump: "major",
  summary: "An input has a new index signature, which values of an interface type lack.",
  example: {
    before: "export declare function log(fields: { id: string }): void;",
    after: "export declare function log(fields: { id: string; [key: string]: string }): void;",
  },
  matches: ({ kind, harms }) => kind === "index-added" && harms !== undefined,
  message: () => "has a new index signature, which existing values may not fit",
};
