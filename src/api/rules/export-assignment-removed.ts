import type { Rule } from "./rule.js";

export const exportAssignmentRemoved: Rule = {
  id: "export-assignment-removed",
  bump: "major",
  summary: "`export =` is gone, so `require` gives something else.",
  example: {
    before: {
      "package.json": JSON.stringify({ name: "pkg", type: "commonjs", types: "index.d.ts" }),
      "index.d.ts": "declare function slug(text: string): string;\nexport = slug;",
    },
    after: {
      "package.json": JSON.stringify({ name: "pkg", type: "commonjs", types: "index.d.ts" }),
      "index.d.ts": "export default function slug(text: string): string;",
    },
  },
  matches: ({ kind }) => kind === "assignment-removed",
  message: () => "is gone, so require() no longer gives the value itself",
};
