import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { rangesIn, readManifest, RUNTIME_DEPENDENCY_FIELDS } from "../../core/manifest.js";
import { filesIn } from "./folders.js";
import { packagesNamedBy, shippedCode } from "./shipped-code.js";
import { packageNameOf } from "./specifiers.js";

const CONFIG = /^[jt]sconfig.*\.json$/;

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
  const code = shippedCode(root).filter((file) => isTyped || /\.([cm]?ts|tsx)$/.test(file));
  const configured = [root, workspaceRoot].flatMap(namedByConfigs).filter((name) => !TEST_RUNNER.test(name));
  return new Set([...packagesNamedBy(code), ...configured, ...typesAmongDependencies(root)]);
}

/** The same for a published package. */
export function needsOfPacked(root: string): Set<string> {
  const files = filesIn(root).filter((name) => /\.([cm]?ts|tsx)$/.test(name));
  const usesNode = files.some((file) => /\bNodeJS\.|[:|<] ?Buffer\b/.test(readFileSync(file, "utf8")));
  return new Set([...packagesNamedBy(files), ...(usesNode ? ["node"] : []), ...typesAmongDependencies(root)]);
}

/** Consumers get these, and so does a program that never imports them. */
function typesAmongDependencies(root: string): string[] {
  return [...rangesIn(readManifest(root), RUNTIME_DEPENDENCY_FIELDS).keys()].filter((name) =>
    name.startsWith("@types/"),
  );
}
