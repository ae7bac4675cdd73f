import type { Rule } from "./rule.js";

export const binAdded: Rule = {
  id: "bin-added",
  bump: "minor",
  summary: "`bin` has a new command.",
  example: {
    before: "export {};",
    after: {
      "package.json": JSON.stringify({ name: "pkg", type: "module", types: "index.d.ts", bin: { tool: "tool.js" } }),
      "index.d.ts": "export {};",
    },
  },
  matches: ({ kind }) => kind === "bin-added",
  message: () => "is a new command",
};
