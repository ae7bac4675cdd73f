import { variableName } from "../../keys/spelling.js";
import type { OptionNode, OptionSources } from "./model.js";
import { childrenOf, isGroup } from "./nodes.js";
import { namedVariablesOf } from "./sources.js";

/** Set by shells and containers, with no thought of any application. `PATH`, `HOME` and `USER` are never read. */
const AMBIENT_VARIABLES = new Set([
  "HOSTNAME",
  "LANG",
  "LOGNAME",
  "MAIL",
  "PWD",
  "OLDPWD",
  "SHELL",
  "TERM",
  "DISPLAY",
  "EDITOR",
  "PAGER",
  "TMPDIR",
]);

/** Windows or some desktops set these. Elsewhere someone has set them on purpose, so they keep their rank. */
const SOMETIMES_AMBIENT_VARIABLES = new Set(["LANGUAGE", "USERNAME", "OS", "TEMP", "TMP"]);

export interface AmbientKey {
  readonly variable: string;
  readonly key: OptionNode;
  /** Whether the variable gives way to every other source. */
  readonly isDemoted: boolean;
}

/** The top-level keys that such a variable spells by chance. A key that is named as the variable asks for it. */
export function ambientKeys(top: OptionNode, { variables, envPrefix }: OptionSources): AmbientKey[] {
  if (!variables || envPrefix) return [];
  const keys = childrenOf(top);
  const claimed = new Set(keys.flatMap(namedVariablesOf));
  return keys.flatMap((key): AmbientKey[] => {
    // `hostName` is HOST_NAME, but is also matched without the underscore.
    const variable = variableName([key.name]).replaceAll("_", "");
    const isDemoted = AMBIENT_VARIABLES.has(variable);
    const isByChance = key.name !== variable && !claimed.has(variable) && !isGroup(key);
    return isByChance && (isDemoted || SOMETIMES_AMBIENT_VARIABLES.has(variable)) ? [{ variable, key, isDemoted }] : [];
  });
}
