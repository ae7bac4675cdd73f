import type { Rule } from "./rule.js";

export const conditionRemoved: Rule = {
  id: "condition-removed",
  bump: "major",
  summary:
    "A condition of `exports` that had a build of its own, such as `browser` or `react-server`, now gets that of everyone else, or none.",
  example: {
    before: {
      "package.json": JSON.stringify({
        name: "pkg",
        exports: { types: "./index.d.ts", worker: "./worker.js", default: "./index.js" },
      }),
      "index.d.ts": "export declare const size: number;",
    },
    after: {
      "package.json": JSON.stringify({ name: "pkg", exports: { types: "./index.d.ts", default: "./index.js" } }),
      "index.d.ts": "export declare const size: number;",
    },
  },
  matches: ({ kind }) => kind === "condition-removed",
  message: ({ name }) => `no longer has a build for the ${name} condition`,
};
