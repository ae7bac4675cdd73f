import type { Rule } from "./rule.js";

export const callbackTypesLost: Rule = {
  id: "callback-types-lost",
  bump: "major",
  summary: "A type is now `any`, so callbacks given to it have untyped parameters.",
  example: {
    before: "export declare function names(): string[];",
    after: "export declare function names(): any;",
  },
  matches: ({ kind, harms }) => kind === "became-any" && harms !== undefined,
  message: ({ before }) => `changed from ${before} to any, so the parameters of callbacks given to it have no types`,
};
