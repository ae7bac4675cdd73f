import type { Rule } from "./rule.js";

export const memberFormChanged: Rule = {
  id: "member-form-changed",
  bump: "major",
  summary: "A method became a property, or the like, so existing overrides or implementations no longer fit.",
  example: {
    before: "export declare class Button { click(): void }",
    after: "export declare class Button { click: () => void }",
  },
  matches: ({ kind }) => kind === "form-changed",
  message: ({ detail }) =>
    `is now ${detail === "accessor" ? "an" : "a"} ${detail}, which existing overrides do not fit`,
};
