import type { Rule } from "./rule.js";

export const enginesNarrowed: Rule = {
  id: "engines-narrowed",
  bump: "major",
  summary: "`engines` refuses a version that it allowed. Where it said nothing, it allowed all.",
  example: {
    before: {
      "package.json": JSON.stringify({ name: "pkg", engines: { node: ">=18" } }),
      "index.d.ts": "export declare const size: number;",
    },
    after: {
      "package.json": JSON.stringify({ name: "pkg", engines: { node: ">=22" } }),
      "index.d.ts": "export declare const size: number;",
    },
  },
  matches: ({ kind }) => kind === "engine-narrowed",
  message: ({ detail }) => `is narrowed from ${detail} in engines`,
};
