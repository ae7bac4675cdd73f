import type { Rule } from "./rule.js";

export const exportTypeRemoved: Rule = {
  id: "export-type-removed",
  bump: "major",
  summary: "An export is now only a value.",
  example: {
    before: "export declare class Client {}",
    after: "export declare const Client: new () => {};",
  },
  matches: ({ kind }) => kind === "type-removed",
  message: () => "is no longer a type",
};
