import type { Rule } from "./rule.js";

export const parameterDefaultChanged: Rule = {
  id: "parameter-default-changed",
  bump: "minor",
  summary:
    "A parameter has another default value. Declaration files do not have these, so it is seen only between two checkouts.",
  example: {
    before: {
      "package.json": JSON.stringify({ name: "pkg", exports: "./index.ts" }),
      "index.ts": "export function read(cache = false): void {}",
    },
    after: {
      "package.json": JSON.stringify({ name: "pkg", exports: "./index.ts" }),
      "index.ts": "export function read(cache = true): void {}",
    },
  },
  matches: ({ kind }) => kind === "parameter-default-changed",
  message: ({ detail }) => `changed its default from ${detail}`,
};
