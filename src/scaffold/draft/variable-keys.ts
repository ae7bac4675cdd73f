import { groupBy } from "../../core/lists.js";
import { UniqueNames } from "../../core/strings.js";
import { foldName, SYSTEM_VARIABLES, variableName, variableToken } from "../../keys/spelling.js";

/** The key that a variable sets. */
export interface VariableKey {
  readonly key: string;
  /** The name for `@env`, where the one derived from the key will not do. */
  readonly env: string | undefined;
}

function fitsEnvTag(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name);
}

function withoutPrefix(name: string, envPrefix: string | undefined): string | undefined {
  const prefix = variableName([], envPrefix).toUpperCase();
  return name.toUpperCase().startsWith(prefix) && name.length > prefix.length ? name.slice(prefix.length) : undefined;
}

function camelCase(name: string): string {
  // Only a name with small letters marks its words by capitals: E2E is one word.
  const key = variableToken(name === name.toUpperCase() ? name.toLowerCase() : name)
    .toLowerCase()
    .replace(/_(.)/gu, (_, letter: string) => letter.toUpperCase());
  // Some letters do not come back from a change of case.
  return key !== "" && foldName(key) === foldName(name) ? key : name;
}

/** Why no option can take a variable, if that is so. */
export function whyUnreadable(name: string, envPrefix: string | undefined): string | undefined {
  if (SYSTEM_VARIABLES.includes(name.toUpperCase())) return `the system sets it; rename it, as in APP_${name}`;
  if (fitsEnvTag(name)) return undefined;
  const bare = withoutPrefix(name, envPrefix);
  const isSpelt = bare !== undefined && /[\p{L}\p{N}]/u.test(bare) && !/^\[n\]$|^<name>$/.test(bare);
  return isSpelt && !SYSTEM_VARIABLES.includes(variableName([bare], envPrefix))
    ? undefined
    : "no key spells it; rename it with only letters, digits and _";
}

/** Gives each variable a flat key of its own, which that very name sets. */
export function variableKeys(names: readonly string[], envPrefix: string | undefined): Map<string, VariableKey> {
  const bare = (name: string): string => withoutPrefix(name, envPrefix) ?? name;
  const folded = names.map((name) => foldName(bare(name)));
  const foldedKeys = new UniqueNames("", folded);
  const spareVariables = new UniqueNames("_", [
    ...names,
    ...names.map((name) => variableName([bare(name)], envPrefix)),
  ]);

  const keyOf = (name: string, rivals: readonly string[]): VariableKey => {
    const key = camelCase(bare(name));
    if (!fitsEnvTag(name)) {
      if (rivals.length === 1) return { key, env: undefined };
      // Only the exact name tells it from its rivals, and the variable derived from that would be theirs too.
      return { key: bare(name), env: spareVariables.claim(`_${name.replace(/\W/g, "_").toUpperCase()}`) };
    }
    const isPlain = rivals.length === 1 && variableName([key], envPrefix) === name;
    const isTaken =
      rivals.find(fitsEnvTag) !== name || rivals.some((rival) => !fitsEnvTag(rival) && bare(rival) === key);
    const number = isTaken ? foldedKeys.claim(foldName(key)).slice(foldName(key).length) : "";
    return { key: key + number, env: isPlain ? undefined : name };
  };
  const groups = groupBy(names, (name) => foldName(bare(name)));
  return new Map(groups.flatMap((rivals) => rivals.map((name) => [name, keyOf(name, rivals)] as const)));
}
