import type { RawScalar } from "../../runtime/index.js";

const WHOLE_REFERENCE = /^\$\{([A-Za-z_]\w*)(?::?([-?])([^]*))?\}$/;

const PLACEHOLDER = new RegExp(
  [
    String.raw`^<.*>$|^\{\{.*\}\}$|^\[[a-z _-]+\]$|^__\w+__$|^(?:\.{3}|…|\*{3,}|\?+|todo|tbd|secret|password|token|key)$`,
    String.raw`xxx|change[ _-]?(?:me|this|it)|replace[ _-]?(?:me|this|with)|placeholder|<[\w -]+>`,
    String.raw`(?<![a-z])(?:your|dummy|fake)(?![a-z])|^your|[ _-]here$|^(?:get|generate|insert|enter|put|my|some|test)[_-]`,
    String.raw`(?<![a-z])example\.(?:com|org|net)`,
  ].join("|"),
  "i",
);

/** A value that is all `${NAME}`, `${NAME:-fallback}` or `${NAME:?message}`. */
export interface Reference {
  readonly name: string;
  readonly fallback: string | undefined;
  readonly isDemanded: boolean;
}

export function referenceIn({ text, verbatim }: Pick<RawScalar, "text" | "verbatim">): Reference | undefined {
  const [, name, sign, rest = ""] = WHOLE_REFERENCE.exec(text) ?? [];
  // In `${A:-x}/${B}` the first brace closes before the end.
  if (verbatim || name === undefined || /^[^{]*\}/.test(rest)) return undefined;
  return { name, fallback: sign === "-" ? rest : undefined, isDemanded: sign === "?" };
}

/** The text that a value has when no variable is set. */
export function ownText(scalar: Pick<RawScalar, "text" | "verbatim">): string {
  const reference = referenceIn(scalar);
  return reference ? ownText({ text: reference.fallback ?? "" }) : scalar.text;
}

export function isBlank(scalar: RawScalar): boolean {
  return scalar.form === "null" || ownText(scalar).trim() === "";
}

export function isSwitchValue(text: string): boolean {
  return /^(?:true|false|yes|no|on|off|0|1)$/i.test(text);
}

/** Whether the file leaves the value to be filled in. */
export function isUnfilled(scalar: RawScalar): boolean {
  return isBlank(scalar) || PLACEHOLDER.test(ownText(scalar));
}

export function readsVariables(scalar: RawScalar): boolean {
  return !scalar.verbatim && /\$[{A-Za-z_]/.test(ownText(scalar));
}

/** A `${` that belongs to another language, which the loader refuses. */
export function hasForeignReference({ text, verbatim }: RawScalar): boolean {
  return !verbatim && /(?<!\$)\$\{(?![A-Za-z_]\w*(?::?[-?][^]*)?\})/.test(text);
}
