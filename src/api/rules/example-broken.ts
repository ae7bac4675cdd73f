import type { Rule } from "./rule.js";

const readme = '```ts\nimport { names } from "pkg";\n\nconst [first]: Parameters<typeof names> = ["a"];\n```';

export const exampleBroken: Rule = {
  id: "example-broken",
  bump: "major",
  summary: "Code in the old version's README or `@example` no longer compiles, and no other break explains it.",
  example: {
    before: { "README.md": readme, "index.d.ts": "export declare function names(first: string): void;" },
    after: {
      "index.d.ts": "export declare function names(first: string): void;\nexport declare function names(): void;",
    },
  },
  matches: ({ kind }) => kind === "example-broken",
  message: ({ detail }) => detail,
};
