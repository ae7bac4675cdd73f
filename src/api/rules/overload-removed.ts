import type { Rule } from "./rule.js";

export const overloadRemoved: Rule = {
  id: "overload-removed",
  bump: "major",
  summary: "No overload takes some calls any more, or a type can no longer be called.",
  example: {
    before:
      "export declare function range(end: number): void;\nexport declare function range(start: number, end: number): void;",
    after: "export declare function range(end: number): void;",
  },
  matches: ({ kind, harms }) => kind === "overload-removed" && harms !== undefined,
  message: ({ before }) => `lost the signature ${before}`,
};
