import type { Rule } from "./rule.js";

export const entryAdded: Rule = {
  id: "entry-added",
  bump: "minor",
  summary: "The package has a new entry, or offers one under another condition.",
  example: {
    before: {
      "package.json": JSON.stringify({ name: "pkg", type: "module", exports: { ".": "./index.js" } }),
      "index.d.ts": "export {};",
    },
    after: {
      "package.json": JSON.stringify({
        name: "pkg",
        type: "module",
        exports: { ".": "./index.js", "./extra": "./extra.js" },
      }),
      "index.d.ts": "export {};",
      "extra.d.ts": "export {};",
    },
  },
  matches: ({ kind }) => kind === "entry-added",
  message: ({ detail }) => (detail ? `is now offered under the ${detail} condition` : "is a new entry"),
};
