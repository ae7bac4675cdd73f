const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 } as const;

export type Style = keyof typeof STYLES;

export type Paint = (style: Style, text: string) => string;

export function painterFor(stream: NodeJS.WriteStream): Paint {
  const hasColour = stream.isTTY && !process.env["NO_COLOR"] && process.env["TERM"] !== "dumb";
  return (style, text) => (hasColour ? `\u001B[${STYLES[style]}m${text}\u001B[0m` : text);
}

/** Users' text stays text: it cannot drive the terminal, nor pass for a command to a CI service. */
export function inert(text: string): string {
  return text
    .replace(/[^\P{Cc}\n\t]/gu, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`)
    .replace(/^(\s*):(?=:)/gm, "$1:\u200B")
    .replace(/#(?=#(vso|teamcity)?\[)/g, "#\u200B");
}

const CLEAR_LINE = "\r\u001B[K";

let isProgressShown = false;

/** One line on a terminal, which the next output takes away. It is written at once: no timer runs during a compiler call. */
export function showProgress(stages: readonly string[]): void {
  if (stages.length === 0 && !isProgressShown) return;
  const { stderr } = process;
  if (!stderr.isTTY || process.env["TERM"] === "dumb") return;
  const line = inert(stages.join(": ")).replace(/\s/g, " ");
  isProgressShown = line !== "";
  stderr.write(
    CLEAR_LINE + (isProgressShown ? painterFor(stderr)("dim", `${line.slice(0, (stderr.columns || 80) - 4)}...`) : ""),
  );
}

function writeLine(stream: NodeJS.WriteStream, text: string): void {
  showProgress([]);
  if (text !== "") stream.write(text.endsWith("\n") ? text : `${text}\n`);
}

/** A result, for stdout. */
export function print(text: string): void {
  writeLine(process.stdout, text);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, undefined, 2));
}

/** Progress or a warning, for stderr. */
export function inform(text: string): void {
  writeLine(process.stderr, text);
}
