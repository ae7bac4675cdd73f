import { checkDepth } from "./formats/document.js";
import { LIMITS } from "./limits.js";
import { SourceFault } from "./problems.js";

export interface Substituted {
  readonly text: string;
  /** The variables that were read. */
  readonly names: readonly string[];
}

function closingBrace(text: string, open: number): number {
  for (let at = open, depth = 0; at < text.length; at++) {
    if (text[at] === "{") depth++;
    else if (text[at] === "}" && --depth === 0) return at;
  }
  return -1;
}

/** Reads `${NAME}` and `${NAME:-fallback}` in the values of files. */
export class Substituter {
  private readonly lookUp: (name: string) => string | undefined;
  private inserted = 0;

  constructor(lookUp: (name: string) => string | undefined) {
    this.lookUp = lookUp;
  }

  /** The messages of its faults continue a sentence that starts with the key. */
  substitute(written: string, isSecret: boolean): Substituted {
    const names = new Set<string>();
    const expand = (text: string, depth: number): string => {
      checkDepth(depth, 0);
      let result = "";
      let done = 0;
      for (let at = text.indexOf("${"); at !== -1; at = text.indexOf("${", done)) {
        const isEscaped = at > done && text[at - 1] === "$";
        result += text.slice(done, at);
        if (isEscaped) {
          result += "{";
          done = at + 2;
          continue;
        }
        done = closingBrace(text, at + 1) + 1;
        const [, name, fallback] =
          /^([A-Za-z_]\w*)(?::-(.*))?$/s.exec(done > 0 ? text.slice(at + 2, done - 1) : "") ?? [];
        if (name === undefined) {
          throw new SourceFault(
            "config-value-invalid",
            "has a ${ that is not ${NAME} or ${NAME:-fallback}; write $${ for the text itself",
          );
        }
        names.add(name);
        const value = this.lookUp(name);
        if (value === undefined && fallback === undefined)
          throw unsetFault(name, isSecret && written !== `\${${name}}`);
        result += this.count(value || fallback === undefined ? (value ?? "") : expand(fallback, depth + 1));
      }
      return result + text.slice(done);
    };
    return { text: expand(written, 0), names: [...names] };
  }

  private count(text: string): string {
    this.inserted += text.length;
    if (this.inserted <= LIMITS.substitutedCharacters) return text;
    throw new SourceFault(
      "config-limit-exceeded",
      `takes variables past the limit of ${LIMITS.substitutedCharacters} characters`,
    );
  }
}

/** Inside a secret, what looks like a variable may be a piece of the secret. */
function unsetFault(name: string, mayBeSecret: boolean): SourceFault {
  const message = mayBeSecret
    ? "reads a variable that is not set; set it, or write $${ for the text itself"
    : `reads \${${name}}, which is not set; set it, or write \${${name}:-fallback}`;
  return new SourceFault("config-variable-unset", message);
}
