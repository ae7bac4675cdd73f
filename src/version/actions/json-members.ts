// Edits the top level of a version.json in place. jsonc-parser cannot: these files may have single quotes,
// bare keys and keys in any letter case, and it drops the comments beside a member that it removes.

interface Token {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** From the key to the end of the value, and the comma after that if there is one. */
interface Member {
  readonly name: string;
  readonly start: number;
  readonly value: Omit<Token, "text">;
  readonly comma: Token | undefined;
}

const TOKEN = /\/\/[^\r\n]*|\/\*.*?\*\/|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[{}[\]:,]|[^\s{}[\]:,/"']+/gs;

function tokensOf(text: string): Token[] {
  return [...text.matchAll(TOKEN)]
    .filter(([token]) => !token.startsWith("/"))
    .map(({ 0: token, index }) => ({ text: token, start: index, end: index + token.length }));
}

function membersOf(text: string): Member[] {
  const members: Member[] = [];
  let pending: Token[] = [];
  let depth = 0;
  for (const token of tokensOf(text).slice(1)) {
    if (depth > 0 || (token.text !== "," && token.text !== "}")) {
      if (token.text === "{" || token.text === "[") depth += 1;
      if (token.text === "}" || token.text === "]") depth -= 1;
      pending.push(token);
      continue;
    }
    const [key, , first] = pending;
    if (key && first)
      members.push({
        name: key.text.replace(/^["']|["']$/g, "").toLowerCase(),
        start: key.start,
        value: { start: first.start, end: (pending.at(-1) ?? first).end },
        comma: token.text === "," ? token : undefined,
      });
    pending = [];
  }
  return members;
}

function splice(text: string, start: number, end: number, replacement = ""): string {
  return text.slice(0, start) + replacement + text.slice(end);
}

/** Takes the line too, if nothing else is on it. */
function cut(text: string, start: number, end: number): string {
  const [before, after] = [text.slice(0, start), text.slice(end)];
  const indent = /\r?\n[ \t]*$/.exec(before);
  const isAlone = indent && /^[ \t]*\r?\n/.test(after);
  return (isAlone ? before.slice(0, indent.index) : before) + after.replace(/^[ \t]+/, "");
}

/** Sets a member to text that needs no escapes. A new member comes first, laid out like the one that was first. */
export function withMember(text: string, name: string, value: string): string {
  const members = membersOf(text);
  const found = members.findLast((member) => member.name === name.toLowerCase());
  if (found) {
    const quote = text[found.value.start] === "'" ? "'" : '"';
    return splice(text, found.value.start, found.value.end, quote + value + quote);
  }
  const inside = tokensOf(text)[0]?.end ?? 0;
  const gap = /\s*$/.exec(text.slice(inside, members[0]?.start ?? inside))?.[0] ?? "";
  return splice(text, inside, inside, `${gap}"${name}": "${value}"${members.length > 0 ? "," : ""}`);
}

export function withoutMember(text: string, name: string): string {
  const members = membersOf(text);
  const index = members.findLastIndex((member) => member.name === name.toLowerCase());
  const found = members[index];
  if (!found) return text;
  const { start, value, comma } = found;
  const rest = cut(comma ? splice(text, comma.start, comma.end) : text, start, value.end);
  // The last member has no comma of its own, so the one before it goes.
  const spare = comma ? undefined : members[index - 1]?.comma;
  return withoutMember(spare ? splice(rest, spare.start, spare.end) : rest, name);
}
