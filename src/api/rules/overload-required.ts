import type { Rule } from "./rule.js";

export const overloadRequired: Rule = {
  id: "overload-required",
  bump: "major",
  summary: "An interface has a new overload that its implementations lack.",
  example: {
    before: "export interface Reader { read(size: number): string }",
    after: "export interface Reader { read(size: number): string; read(raw: boolean): Uint8Array }",
  },
  matches: ({ kind, harms }) => kind === "overload-added" && harms !== undefined,
  message: ({ detail }) => `has the new signature ${detail}, which implementations lack`,
};
