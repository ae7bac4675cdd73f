import { TypepactError } from "../../core/errors.js";
import { joinKey } from "../../keys/tokens.js";
import { Collector, suggestKey, tokensOf, variableTokens } from "../../runtime/index.js";

/** The key that a user means, in any spelling that the loader takes. */
export function declaredKey(written: string, { resolver, definition }: Collector): string {
  const asKey = resolver.resolve(tokensOf({ text: written.replace(/^--/, ""), style: "dotted" }));
  const asVariable = variableTokens(written, definition);
  const found = [asKey, asVariable && resolver.resolve(asVariable)].find((resolved) => resolved?.unknown.length === 0);
  if (found) return joinKey(found.cursor.path);
  const near = suggestKey(asKey, definition);
  throw new TypepactError(
    `${written} is not a known key; ${near ? `did you mean ${near}?` : "typepact config docs lists them"}`,
  );
}
