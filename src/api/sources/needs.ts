import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { rangesIn, readManifest, RUNTIME_DEPENDENCY_FIELDS } from "../../core/manifest.js";
import { filesIn } from "./folders.js";
import { packagesNamedBy, packagesUsedIn, shippedCode } from "./shipped-code.js";
import { packageNameOf } from "./specifiers.js";

const CONFIG = /^[jt]sconfig.*\.json$/;
const TYPESCRIPT = /\.([cm]?ts|tsx)$/;

/** Their globals are for tests, and they are large to fetch. */
const TEST_RUNNER = /^(@types\/)?(vitest|jest|mocha|jasmine|cypress|@testing-library\/.*|@playwright\/test)$/;

/** The packages that tsconfig files may take a base or `types` from. Any text counts, as the files may not be JSON. */
function namedByConfigs(dir: string): string[] {
  return readdirSync(dir, { withFileTypes: true })
    .filter((item) => item.isFile() && CONFIG.test(item.name))
    .flatMap(
      ({ name }) =>
        readFileSync(path.join(dir, name), "utf8").match(/"(extends|types)"\s*:\s*(\[[^\]]*|"[^"]*")/g) ?? [],
    )
    .flatMap((setting) => (setting.match(/"[^"]*"/g) ?? []).slice(1))
    .flatMap((quoted) => packageNameOf(quoted.slice(1, -1)) ?? []);
}

/** The packages that a checkout's types may depend on. Most dependencies have no part in them. */
export function needsOfCheckout(root: string, workspaceRoot: string): Set<string> {
  const isTyped = [root, workspaceRoot].some((dir) => readdirSync(dir).some((name) => CONFIG.test(name)));
  const code = shippedCode(root).filter((file) => isTyped || TYPESCRIPT.test(file));
  const configured = [root, workspaceRoot].flatMap(namedByConfigs).filter((name) => !TEST_RUNNER.test(name));
  return new Set([...packagesNamedBy(code), ...configured, ...typesAmongDependencies(root)]);
}

/** The same for a published package. */
export function needsOfPacked(root: string): Set<string> {
  const files = filesIn(root).filter((name) => TYPESCRIPT.test(name));
  const used = files.flatMap((file) => {
    const text = readFileSync(file, "latin1");
    const usesNode = /\bNodeJS\.|[:|<] ?Buffer\b/.test(text);
    return [...packagesUsedIn(text), ...(usesNode ? ["node"] : [])];
  });
  return new Set([...used, ...typesAmongDependencies(root)]);
}

/** Consumers get these, and so does a program that never imports them. */
function typesAmongDependencies(root: string): string[] {
  return [...rangesIn(readManifest(root), RUNTIME_DEPENDENCY_FIELDS).keys()].filter((name) =>
    name.startsWith("@types/"),
  );
}
