import type { Rule } from "./rule.js";

const get = `export declare function get<O extends { url: string; port: number; as?: "bytes" | "json" }>(options: O): Body<O>;
export {};`;

export const callChanged: Rule = {
  id: "call-changed",
  bump: "major",
  summary: "A computed type refuses a call that it took, or gives another sort of result for it.",
  example: {
    before: `type Body<O> = O extends { as: "bytes" } ? Uint8Array : string;\n${get}`,
    after: `type Body<O> = O extends { as: "bytes" } ? Uint8Array : O extends { as: "json" } ? unknown : string;\n${get}`,
  },
  matches: ({ kind }) => kind === "call-changed",
  message: ({ detail }) => `${detail} for some arguments`,
};
