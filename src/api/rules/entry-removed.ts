import type { Rule } from "./rule.js";

export const entryRemoved: Rule = {
  id: "entry-removed",
  bump: "major",
  summary: "An entry of the package, or its types under one condition, is gone.",
  example: {
    before: {
      "package.json": JSON.stringify({
        name: "pkg",
        type: "module",
        exports: { ".": "./index.js", "./extra": "./extra.js" },
      }),
      "index.d.ts": "export {};",
      "extra.d.ts": "export {};",
    },
    after: {
      "package.json": JSON.stringify({ name: "pkg", type: "module", exports: { ".": "./index.js" } }),
      "index.d.ts": "export {};",
    },
  },
  matches: ({ kind }) => kind === "entry-removed",
  message: ({ detail }) => (detail ? `is no longer offered under the ${detail} condition` : "is no longer offered"),
};
