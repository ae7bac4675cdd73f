import type { Rule } from "./rule.js";

export const binRemoved: Rule = {
  id: "bin-removed",
  bump: "major",
  summary: "A command is gone from `bin`.",
  example: {
    before: {
      "package.json": JSON.stringify({ name: "pkg", type: "module", types: "index.d.ts", bin: { tool: "tool.js" } }),
      "index.d.ts": "export {};",
    },
    after: "export {};",
  },
  matches: ({ kind }) => kind === "bin-removed",
  message: () => "is no longer a command of the package",
};
