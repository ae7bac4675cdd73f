import { application, node, STRICT_OPTIONS, typepact } from "../support/project.js";

export interface Example {
  /** The text of `types.ts`. */
  readonly types: string;
  /** Compiled against `types.gen.ts`, then run. It has `assert` and `Same`. */
  readonly usage: string;
  readonly files?: Readonly<Record<string, string>>;
}

export const MEMBERS =
  "constructors guards match cases caseOf is from parse stringify equals hash format standardSchema".split(" ");

export const STRICTEST_OPTIONS = {
  ...STRICT_OPTIONS,
  declaration: true,
  isolatedModules: true,
  noFallthroughCasesInSwitch: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  allowUnreachableCode: false,
  types: [],
};

// So that the examples compile without the types of Node or the DOM, as generated code must.
const AMBIENT = `declare module "node:assert/strict" {
  const assert: Record<"ok" | "equal" | "deepEqual" | "throws" | "match", (...values: unknown[]) => void>;
  export default assert;
}
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;`;

/** One project with a folder for each example, since starting the compiler is most of the cost. */
export function projectOf(examples: Readonly<Record<string, Example>>, options = {}) {
  const files = Object.entries(examples).flatMap(([name, { types, usage, files: more }]) =>
    Object.entries({
      ...more,
      "types.ts": types,
      "usage.ts": `import assert from "node:assert/strict";\n${usage}`,
    }).map(([file, text]) => [`src/${name}/${file}`, text]),
  );
  const dir = application({
    ...Object.fromEntries(files),
    "src/ambient.d.ts": AMBIENT,
    "tsconfig.json": { compilerOptions: { ...STRICTEST_OPTIONS, ...options }, include: ["src"] },
  });
  return { dir, generated: typepact(["generate"], dir) };
}

/** Runs the compiled examples in one process, and gives "passed" or the error for each. */
export function runExamples(dir: string, names: readonly string[]): Record<string, string> {
  const script = `const results = {};
    for (const name of ${JSON.stringify(names)})
      results[name] = await import("./dist/" + name + "/usage.js").then(() => "passed", (error) => error.stack.slice(0, 2000));
    console.log(JSON.stringify(results));`;
  const { stdout, text } = node(["--input-type=module", "-e", script], dir);
  if (stdout === "") throw new Error(text);
  return JSON.parse(stdout);
}
