import { expect, test } from "vitest";
import { apiCoverage } from "../../src/index.js";
import { folder, typepact } from "../support/project.js";

const MANIFEST = { name: "pkg", version: "1.0.0", type: "module" };

test("lists what has no comment, but not what is exempt or hidden", async () => {
  const dir = folder({
    "package.json": { ...MANIFEST, types: "index.d.ts" },
    "index.d.ts": `/** Yes. */ export declare function f(): void; export declare function f(a: 1): void;
export type Options = { /** Yes. */ a: 1;
  b: 2 };
/** @undocumented */ export declare namespace Raw { interface Inner { a: 1 } }
/** Yes. */ export declare class C { private p; /** @internal */ i: 1; /** @undocumented */ u: 1 }`,
  });
  expect(await apiCoverage({ dir })).toMatchObject({
    total: 5,
    documented: 3,
    findings: [
      { message: expect.stringMatching(/^Options has/), place: { file: "index.d.ts", line: 2, column: 13 } },
      { message: expect.stringMatching(/^Options\.b has/), place: { file: "index.d.ts", line: 3, column: 3 } },
    ],
  });
});

test("points into the sources of a checkout, and fails when settings say so", () => {
  const dir = folder({
    "package.json": { ...MANIFEST, exports: "./dist/index.js" },
    "tsconfig.json": { compilerOptions: { module: "nodenext", rootDir: "src", outDir: "dist", removeComments: true } },
    "typepact.json": { severities: { "api-undocumented": "error" } },
    "src/index.ts": `const start = 1;\n\n/** Yes. */\nexport class Counter {\n  /** Yes. */\n  up() {\n    return start;\n  }\n  down() {}\n}\n`,
  });
  const { code, stdout } = typepact(["api", "coverage"], dir);
  expect(stdout).toMatch(/^src\/index\.ts:9:3: error: Counter\.down has no doc comment.*\nDocumented: 2 of 3 /);
  expect(code).toBe(1);
});
