import type { Rule } from "./rule.js";

export const entryUnloadable: Rule = {
  id: "entry-unloadable",
  bump: "major",
  summary:
    "An entry keeps its types, but has nothing to load any more: `exports` names no code for it, or a built package lacks that file.",
  example: {
    before: {
      "package.json": JSON.stringify({ name: "pkg", exports: { types: "./index.d.ts", default: "./index.js" } }),
      "index.d.ts": "export declare const size: number;",
      "index.js": "exports.size = 1;",
    },
    after: {
      "package.json": JSON.stringify({ name: "pkg", exports: { types: "./index.d.ts" } }),
      "index.d.ts": "export declare const size: number;",
      "index.js": "exports.size = 1;",
    },
  },
  matches: ({ kind }) => kind === "entry-unloadable",
  message: () => "can no longer be loaded, as no code stands behind it",
};
