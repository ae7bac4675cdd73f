import type { Rule } from "./rule.js";

export const classMemberAdded: Rule = {
  id: "class-member-added",
  bump: "minor",
  summary: "A class has a new member. It can clash only with a subclass's own.",
  example: {
    before: "export declare class Color { hex: string }",
    after: "export declare class Color { hex: string; invert(): Color }",
  },
  matches: ({ kind, harms, detail }) => kind === "member-added" && harms === undefined && detail === "class",
  message: () => "was added",
};
