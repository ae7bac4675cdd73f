import type { Rule } from "./rule.js";

export const unionMemberRemoved: Rule = {
  id: "union-member-removed",
  bump: "major",
  summary: "A union that consumers switch over lost a case.",
  example: {
    before: 'export declare function phase(): "start" | "run" | "stop";',
    after: 'export declare function phase(): "start" | "stop";',
  },
  matches: ({ kind }) => kind === "case-removed",
  message: ({ cases }) => `is never ${cases} any more, so code that handles it no longer compiles`,
};
