import { variableName } from "../../keys/spelling.js";
import type { OptionNode, OptionSources } from "./model.js";
import { childrenOf, isGroup } from "./nodes.js";
import { namedVariablesOf } from "./sources.js";

/** Set by shells, containers and Windows, with no thought of any application. `PATH`, `HOME` and `USER` are never read. */
const AMBIENT_VARIABLES = new Set(
  [
    ["HOSTNAME", "LANG", "LANGUAGE", "LOGNAME", "MAIL", "PWD", "OLDPWD", "SHELL", "TERM", "DISPLAY", "EDITOR", "PAGER"],
    ["TMPDIR", "TEMP", "TMP", "USERNAME", "OS", "PUBLIC", "PROMPT"],
  ].flat(),
);

/** The top-level keys that such a variable spells by chance. A key that is named as the variable asks for it. */
export function ambientKeys(top: OptionNode, { variables, envPrefix }: OptionSources): [string, OptionNode][] {
  if (!variables || envPrefix) return [];
  const keys = childrenOf(top);
  const claimed = new Set(keys.flatMap(namedVariablesOf));
  return keys.flatMap((key): [string, OptionNode][] => {
    // `hostName` is HOST_NAME, but is also matched without the underscore.
    const name = variableName([key.name]).replaceAll("_", "");
    const isByChance = AMBIENT_VARIABLES.has(name) && key.name !== name && !claimed.has(name) && !isGroup(key);
    return isByChance ? [[name, key]] : [];
  });
}
