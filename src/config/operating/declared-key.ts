import { TypepactError } from "../../core/errors.js";
import { joinKey } from "../../keys/tokens.js";
import { resolveKey, suggestKey, tokensOf, variableTokens, type Collector } from "../../runtime/index.js";

/** The key that a user means, in any spelling that the loader takes. */
export function declaredKey(written: string, collector: Collector): string {
  const asKey = resolveKey(collector, tokensOf({ text: written.replace(/^--/, ""), style: "dotted" }));
  const asVariable = variableTokens(written, collector.definition);
  const found = [asKey, asVariable && resolveKey(collector, asVariable)].find(
    (resolved) => resolved?.unknown.length === 0,
  );
  if (found) return joinKey(found.cursor.path);
  const near = suggestKey(collector, asKey);
  throw new TypepactError(
    `${written} is not a known key; ${near ? `did you mean ${near}?` : "typepact config docs lists them"}`,
  );
}
