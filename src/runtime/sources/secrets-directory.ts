import { foldName, variableName } from "../../keys/spelling.js";
import { errorCode } from "../../text/error-code.js";
import { collectLayer, guard } from "../binder/collector.js";
import { tokensOf, wholeToken, type KeyToken } from "../binder/key-tokens.js";
import type { SourceOptions } from "../binder/options.js";
import { emptyMap } from "../binder/raw.js";
import { resolveKey } from "../binder/resolve-key.js";
import type { Collector, Variable } from "../binder/state.js";
import { collectVariables, isOurs, variableTokens } from "../binder/variables.js";
import { declaredKeys } from "../kinds/declared-keys.js";
import { nodeFs, nodePath } from "./host.js";
import { isPresentFile, locate, unreadable } from "./read-file.js";
import { readSecret } from "./secret-files.js";

/** A directory that is not there has no secrets: the same code runs where none are mounted. */
export function secretFileNames(directory: string): string[] {
  try {
    // Kubernetes keeps its own `..data` entries beside the keys.
    return nodeFs()
      .readdirSync(directory)
      .filter((name) => !name.startsWith(".") && isPresentFile(`${directory}/${name}`))
      .sort();
  } catch (error) {
    if (errorCode(error) === "ENOENT") return [];
    throw unreadable("the directory", error);
  }
}

/** Docker's `db_password` has no mark between its levels, so it counts where it can mean only one key. */
function looseTokens({ definition }: Collector, name: string): KeyToken[] | undefined {
  const prefix = variableName([], definition.envPrefix);
  const paths = declaredKeys(definition.root).filter(([path]) =>
    ["", prefix].some((start) => foldName(start + path.join("")) === foldName(name.replace(/\.txt$/, ""))),
  );
  return new Set(paths.map(([path]) => path.join())).size === 1 ? paths[0]?.[0].map(wholeToken) : undefined;
}

function secretTokens(collector: Collector, name: string): KeyToken[] | undefined {
  const spelled = [
    variableTokens(name, collector.definition),
    variableTokens(name.toUpperCase(), collector.definition),
    tokensOf({ text: name, style: "variable" }),
    tokensOf({ text: name, style: "dotted" }),
  ].find((tokens) => tokens && isOurs(collector, resolveKey(collector, tokens), emptyMap()));
  return spelled ?? looseTokens(collector, name);
}

/** One file a key, named like the key's variable (the prefix may be left out) or like its flag. */
export function secretsDirectory(collector: Collector, { dir = "", secretsDir }: SourceOptions): void {
  if (secretsDir === undefined) return;
  const readVariable = (name: string): Variable[] => {
    const tokens = secretTokens(collector, name);
    if (!tokens) return [];
    const source = { label: nodePath().join(secretsDir, name).replaceAll(nodePath().sep, "/") };
    const [file, { cursor }] = [locate(collector, dir, secretsDir, name), resolveKey(collector, tokens)];
    const value = guard(collector, source, () => readSecret(collector, file, cursor, { source, offset: 0 }));
    return value ? [{ name, tokens, value, supplier: { source, isSecret: true, isVariable: true } }] : [];
  };
  collectLayer(collector, { label: secretsDir }, () =>
    collectVariables(collector, secretFileNames(locate(collector, dir, secretsDir)).flatMap(readVariable)),
  );
}
