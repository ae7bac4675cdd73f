import type { Rule } from "./rule.js";

export const assetRemoved: Rule = {
  id: "asset-removed",
  bump: "major",
  summary:
    "A file without types, such as a style sheet, can no longer be imported: the file is gone, or the pattern of `exports` that offered it. A key that names one file is an entry.",
  example: {
    before: {
      "package.json": JSON.stringify({ name: "pkg", exports: { ".": "./index.js", "./themes/*": "./themes/*" } }),
      "index.d.ts": "export declare const size: number;",
      "themes/dusk.css": "p { color: grey }",
    },
    after: {
      "package.json": JSON.stringify({ name: "pkg", exports: { ".": "./index.js" } }),
      "index.d.ts": "export declare const size: number;",
      "themes/dusk.css": "p { color: grey }",
    },
  },
  matches: ({ kind }) => kind === "asset-removed",
  message: () => "can no longer be imported",
};
