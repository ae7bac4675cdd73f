import type { Rule } from "./rule.js";

export const callChanged: Rule = {
  id: "call-changed",
  bump: "major",
  summary: "A computed type refuses a call that it took, or gives another sort of result for it.",
  example: {
    before: `type Body<O> = O extends { raw: true } ? Uint8Array : string;
type Reply<O> = { body: Body<O> };
export declare function get<O extends { raw?: boolean; json?: boolean }>(options: O): Reply<O>;
export {};`,
    after: `type Body<O> = O extends { json: true } ? unknown : O extends { raw: true } ? Uint8Array : string;
type Reply<O> = { body: Body<O> };
export declare function get<O extends { raw?: boolean; json?: boolean }>(options: O): Reply<O>;
export {};`,
  },
  matches: ({ kind }) => kind === "call-changed",
  message: ({ detail }) => `${detail} for some arguments`,
};
