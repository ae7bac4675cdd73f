import type { Rule } from "./rule.js";

export const commonjsDropped: Rule = {
  id: "commonjs-dropped",
  bump: "major",
  summary:
    "`require` got CommonJS from an entry, and now gets an ES module. That fails before Node 20.19, and in a CommonJS project that is compiled for `node16`.",
  example: {
    before: {
      "package.json": JSON.stringify({ name: "pkg", main: "index.js" }),
      "index.d.ts": "export declare const size: number;",
    },
    after: {
      "package.json": JSON.stringify({ name: "pkg", main: "index.js", type: "module" }),
      "index.d.ts": "export declare const size: number;",
    },
  },
  matches: ({ kind }) => kind === "commonjs-dropped",
  message: () => "is now only an ES module, which not all CommonJS code can require",
};
