import type { Rule } from "./rule.js";

export const memberMadeOptional: Rule = {
  id: "member-made-optional",
  bump: "major",
  summary: "A member that consumers read may now be absent.",
  example: {
    before: "export declare function stat(): { size: number };",
    after: "export declare function stat(): { size?: number };",
  },
  matches: ({ kind, harms }) => kind === "made-optional" && harms !== undefined,
  message: () => "may now be absent",
};
