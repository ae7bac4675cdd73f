import type { Rule } from "./rule.js";

export const anyReplaced: Rule = {
  id: "any-replaced",
  bump: "major",
  summary: "Something that consumers read was `any`, and now has a type.",
  example: {
    before: "export declare function parse(): any;",
    after: "export declare function parse(): unknown;",
  },
  matches: ({ kind }) => kind === "any-replaced",
  message: ({ after }) => `changed from any to ${after}, which not every use fits`,
};
