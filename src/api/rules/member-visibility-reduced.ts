import type { Rule } from "./rule.js";

export const memberVisibilityReduced: Rule = {
  id: "member-visibility-reduced",
  bump: "major",
  summary: "A member or constructor is now protected or private.",
  example: {
    before: "export declare class View { render(): void }",
    after: "export declare class View { protected render(): void }",
  },
  matches: ({ kind }) => kind === "visibility-reduced",
  message: ({ detail }) => `is now ${detail}`,
};
