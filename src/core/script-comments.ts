// The comments of TypeScript, JSON and their like. The compiler is not asked, as a cached run never starts it.

/** From the first character of a comment to just past its last. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

const COMMENT = /\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)/y;
/** A quote that is not closed on its line is text, such as an apostrophe in JSX. */
const STRING = /"(?:[^"\\\n]|\\\r?[^])*"|'(?:[^'\\\n]|\\\r?[^])*'/y;
const REGULAR_EXPRESSION = /\/(?:[^/[\\\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//y;
/** From a backtick or the end of a substitution, to the next of either. */
const TEMPLATE_PART = /[`}][^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*(?:`|\$\{)/y;
const WORD = /[\w$]+|\+\+|--/y;
const BEFORE_OPERAND = /^(?:|[-+*%&|^~?:=,;([{>!]|.*\$\{|return|typeof|case|in|of|void|throw|yield|await|else|do)$/s;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

export function scriptComments(text: string): Span[] {
  const comments: Span[] = [];
  /** For each open brace, whether it begins a substitution in a template. */
  const braces: boolean[] = [];
  let previous = "";

  const tokenAt = (at: number): string | undefined => {
    const char = text.charAt(at);
    if (char === "`" || (char === "}" && braces.pop())) return matchAt(TEMPLATE_PART, text, at);
    if (char === "/") return BEFORE_OPERAND.test(previous) ? matchAt(REGULAR_EXPRESSION, text, at) : undefined;
    // No string begins right after a word, but for `case"a"`; so this is JSX text, such as "don't".
    if (char === "'" && /\w/.test(text.charAt(at - 1)) && !BEFORE_OPERAND.test(previous)) return undefined;
    return matchAt(char === '"' || char === "'" ? STRING : WORD, text, at);
  };

  for (let at = 0; at < text.length;) {
    const comment = matchAt(COMMENT, text, at);
    const token = comment ?? tokenAt(at) ?? text.charAt(at);
    if (comment !== undefined) comments.push({ start: at, end: at + comment.length });
    else if (token.trim() !== "") {
      if (token.endsWith("{")) braces.push(token !== "{");
      // In `a! / b` the operand is not over.
      if (token !== "!" || BEFORE_OPERAND.test(previous)) previous = token;
    }
    at += token.length;
  }
  return comments;
}
