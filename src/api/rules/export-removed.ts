import type { Rule } from "./rule.js";

export const exportRemoved: Rule = {
  id: "export-removed",
  bump: "major",
  summary: "An export, a member of a namespace or a global is gone, or became `@internal`.",
  example: {
    before: "export declare function open(): void;\nexport declare function close(): void;",
    after: "export declare function open(): void;",
  },
  matches: ({ kind }) => kind === "export-removed",
  message: () => "was removed",
};
