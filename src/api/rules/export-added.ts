import type { Rule } from "./rule.js";

export const exportAdded: Rule = {
  id: "export-added",
  bump: "minor",
  summary: "There is a new export, or a type is now a value too.",
  example: {
    before: "export declare function open(): void;",
    after: "export declare function open(): void;\nexport declare function close(): void;",
  },
  matches: ({ kind }) => kind === "export-added",
  message: ({ detail }) => (detail ? `is now a ${detail} too` : "was added"),
};
