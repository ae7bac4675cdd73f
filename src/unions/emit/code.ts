import { docComment, indentLines } from "../../core/source-text.js";

const ROOM = 90;

export function block(head: string, lines: readonly string[], end = ""): string {
  return lines.length === 0 ? `${head} {}${end}` : `${head} {\n${indentLines(lines.join("\n"))}\n}${end}`;
}

/** A statement under an `if` or a `for`: on one line if that is short. */
export function under(head: string, statement: string): string {
  const line = `${head} ${statement}`.trimStart();
  return head === "" || (line.length <= ROOM && !line.includes("\n")) ? line : block(head, [statement]);
}

export function documented(text: string, code: string): string {
  return text === "" ? code : `${docComment(text)}\n${code}`;
}

/** Conditions joined into one that needs no brackets around it. */
export function joined(operator: "&&" | "||", conditions: readonly string[]): string {
  const [neutral, decisive] = operator === "&&" ? ["true", "false"] : ["false", "true"];
  const terms = [...new Set(conditions)].filter((condition) => condition !== neutral);
  if (terms.includes(decisive)) return decisive;
  if (terms.length < 2) return terms[0] ?? neutral;
  const line = terms.join(` ${operator} `);
  return line.length <= ROOM ? `(${line})` : `(\n${indentLines(terms.join(` ${operator}\n`))}\n)`;
}

/** A condition from `joined` without its brackets, if it is one line. */
export function bare(condition: string): string {
  return condition.startsWith("(") && !condition.includes("\n") ? condition.slice(1, -1) : condition;
}

export function negated(condition: string): string {
  if (/^(typeof )?\w+(\["?\w+"?\])? === /.test(condition)) return condition.replace("===", "!==");
  const isAtom = condition.startsWith("(") || !/ (===|instanceof|[<>]=) /.test(condition);
  return isAtom ? `!${condition}` : `!(${condition})`;
}

/** A function with just the parameters that its body uses marked as used. */
export function functionOf(
  name: string,
  parameters: readonly string[],
  result: string,
  body: readonly string[],
): string {
  const code = body.join("\n").replace(/"(?:[^"\\]|\\.)*"/g, "");
  const isUsed = (parameter: string): boolean => new RegExp(`\\b${parameter.split(":")[0]}\\b`).test(code);
  const list = parameters.map((parameter) => (isUsed(parameter) ? parameter : `_${parameter}`));
  return block(`function ${name}(${list.join(", ")}): ${result}`, body);
}
