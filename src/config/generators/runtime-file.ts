import { readFileSync } from "node:fs";
import { LINT_OPT_OUT } from "../../core/lint-opt-out.js";
import { ownPath } from "../../core/paths.js";

/** One source file of the runtime, ready to share a scope with the others. */
export interface EmbeddedModule {
  readonly label: string;
  readonly body: string;
  /** Its top-level names, which no other module has. */
  readonly declared: readonly string[];
  /** The labels of the modules that it imports, which all come before it. */
  readonly needs: readonly string[];
}

export interface RuntimeExports {
  readonly values: readonly string[];
  readonly types: readonly string[];
}

function builtModules(): EmbeddedModule[] {
  return JSON.parse(readFileSync(ownPath("dist/embedded/runtime.json"), "utf8"));
}

/** One self-contained TypeScript module that has these names, and only the modules behind them. */
export function renderRuntime({ values, types }: RuntimeExports, modules = builtModules()): string {
  const names = new Set([...values, ...types]);
  const wanted = new Set<string>();
  for (const { label, declared, needs } of modules.toReversed()) {
    if (wanted.has(label) || declared.some((name) => names.has(name)))
      for (const one of [label, ...needs]) wanted.add(one);
  }
  const bodies = modules
    .filter(({ label }) => wanted.has(label))
    .map(({ label, body }) => `// ---- ${label} ----\n\n${body}`);
  // A linter objects to `@ts-nocheck` unless it is switched off above it.
  const header = `${LINT_OPT_OUT}\n// @ts-nocheck`;
  return `${[header, ...bodies, `export { ${values.join(", ")} };\nexport type { ${types.join(", ")} };`].join("\n\n")}\n`;
}
