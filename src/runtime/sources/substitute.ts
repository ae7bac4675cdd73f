import { checkDepth, checkLimit } from "../binder/limits.js";
import { SourceFault } from "../binder/problems.js";

/** That `${NAME}` may insert during one load. */
const MOST_INSERTED_CHARACTERS = 8 * 1024 * 1024;

/** A variable's text; or why it has none, if it is set but cannot be worked out. */
export type LookUp = (name: string) => string | SourceFault | undefined;

function closingBrace(text: string, open: number): number {
  for (let at = open, depth = 0; at < text.length; at++) {
    if (text[at] === "{") depth++;
    else if (text[at] === "}" && --depth === 0) return at;
  }
  return -1;
}

/** Inside a secret, what looks like a variable may be a piece of the secret. */
function unsetFault(name: string, demand: string | undefined, mayBeSecret: boolean): SourceFault {
  const remedy = demand === undefined ? `set it, or write \${${name}:-fallback}` : demand.trim() || "set it";
  const message = mayBeSecret
    ? "reads a variable that is not set; set it, or write $${ for the text itself"
    : `reads \${${name}}, which is not set; ${remedy}`;
  return new SourceFault("config-variable-unset", message);
}

/**
 * Reads `${NAME}` as a shell does, with `-fallback`, `+alternative` or `?message`. After a colon, these take an empty
 * variable for an unset one. The messages of its faults continue a sentence that starts with the key.
 */
export function substitute(written: string, isSecret: boolean, lookUp: LookUp, inserted: { count: number }): string {
  const insertion = (reference: string, depth: number): string => {
    const [, name, colon, operator, operand = ""] = /^([A-Za-z_]\w*)(?:(:?)([-+?])(.*))?$/s.exec(reference) ?? [];
    if (name === undefined) {
      const message = "has a ${ that is not ${NAME} or ${NAME:-fallback}; write $${ for the text itself";
      throw new SourceFault("config-value-invalid", message);
    }
    const value = lookUp(name);
    const isSet = typeof value === "string" && !(colon && value === "");
    if (operator === "+") return isSet ? expand(operand, depth + 1) : "";
    if (isSet) return value;
    if (operator === "-") return expand(operand, depth + 1);
    if (value instanceof SourceFault) throw value;
    throw unsetFault(name, operator && operand, isSecret && written !== `\${${reference}}`);
  };
  const expand = (text: string, depth: number): string => {
    checkDepth(depth, 0);
    let [result, done] = ["", 0];
    for (let at = text.indexOf("${"); at !== -1; at = text.indexOf("${", done)) {
      const isEscaped = at > done && text[at - 1] === "$";
      result += text.slice(done, at);
      done = isEscaped ? at + 2 : closingBrace(text, at + 1) + 1;
      const piece = isEscaped ? "{" : insertion(done > 0 ? text.slice(at + 2, done - 1) : "", depth);
      checkLimit((inserted.count += piece.length), MOST_INSERTED_CHARACTERS, "with its variables", "characters");
      result += piece;
    }
    return result + text.slice(done);
  };
  return expand(written, 0);
}
