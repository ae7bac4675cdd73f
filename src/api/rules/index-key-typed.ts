import type { Rule } from "./rule.js";

export const indexKeyTyped: Rule = {
  id: "index-key-typed",
  bump: "major",
  summary: "An input has a new member beside an index signature, which took other values for that key.",
  example: {
    before: "export declare function setup(options: { [key: string]: unknown }): void;",
    after: "export declare function setup(options: { [key: string]: unknown; retries?: number }): void;",
  },
  matches: ({ kind, detail }) => kind === "member-added" && detail === "dictionary",
  message: () => "now has a type of its own, where the index signature took more",
};
