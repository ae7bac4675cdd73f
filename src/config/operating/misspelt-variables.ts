import { variableName } from "../../keys/spelling.js";
import { isWildcardToken } from "../../keys/tokens.js";
import {
  declaredKeys,
  parseDotenvFile,
  type Collector,
  type PlacedProblem,
  type TextSource,
} from "../../runtime/index.js";
import { editDistance, lettersOf } from "../../text/suggest.js";

/** Shorter names are one letter from each other by chance, as PORT and SORT are. */
const SHORTEST_COMPARED_NAME = 6;

/** The lines of a `.env` that set no key, and are one slip from a variable that would. The rest are other programs'. */
export function misspeltVariables(collector: Collector, source: TextSource): PlacedProblem[] {
  const { root, variables = {}, envPrefix } = collector.definition;
  const keys = parseDotenvFile({ ...collector, problems: [] }, source).entries.flatMap((entry) =>
    entry.isStray ? [] : entry.key,
  );
  const written = new Set(keys.map(({ text }) => text));
  const derived = declaredKeys(root)
    .filter(([path, rule]) => rule.type !== "object" && !path.some(isWildcardToken))
    .map(([path]) => variableName(path, envPrefix));
  const unset = [...new Set([...Object.keys(variables), ...derived])].filter((name) => !written.has(name));
  const strays = new Set(collector.strays);
  return keys.flatMap(({ text, start }): PlacedProblem[] => {
    const letters = lettersOf(text);
    const isSlip = (name: string): boolean =>
      Math.abs(lettersOf(name).length - letters.length) < 2 &&
      editDistance(letters, lettersOf(name)) <= (letters.length < SHORTEST_COMPARED_NAME ? 0 : 1);
    const meant = strays.has(text) ? unset.find(isSlip) : undefined;
    const message = `${text} sets no key; did you mean ${meant}?`;
    return meant ? [{ id: "config-input-skipped", key: "", message, origin: { source, offset: start } }] : [];
  });
}
