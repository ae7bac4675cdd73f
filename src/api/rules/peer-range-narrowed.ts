import type { Rule } from "./rule.js";

export const peerRangeNarrowed: Rule = {
  id: "peer-range-narrowed",
  bump: "major",
  summary:
    "The range of a peer dependency refuses a version that it allowed. One that follows the package's own version does not count.",
  example: {
    before: {
      "package.json": JSON.stringify({ name: "pkg", peerDependencies: { react: "^18 || ^19" } }),
      "index.d.ts": "export declare const size: number;",
    },
    after: {
      "package.json": JSON.stringify({ name: "pkg", peerDependencies: { react: "^19" } }),
      "index.d.ts": "export declare const size: number;",
    },
  },
  matches: ({ kind }) => kind === "peer-narrowed",
  message: ({ detail }) => `is narrowed from ${detail} as a peer`,
};
