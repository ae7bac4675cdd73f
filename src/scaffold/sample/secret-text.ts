import { isSecretName } from "./secret-names.js";

const PRIVATE_KEY = /-----BEGIN [A-Z ]*PRIVATE KEY[A-Z ]*-----([^]*?)(?:-----END [A-Z ]*-----|$)/g;
/** A password may have `/`, `#` and `@` in it, but digits before a slash are a port. */
const URL_PASSWORD = /:\/\/[^\s:/]*:(?!\d+[/,?])(\S+)@/g;
const BARE_PASSWORD = /(?<![^\s"'])(?!mailto:|npm:)[\w.-]+:([^\s/:@]+)@(?!sha\d+:)[\w(]/g;
const HEADER_VALUE = /\b(?:Bearer|Basic) +(?![a-z]+\b(?![-_.]\w))([\w+/.~=-]{6,})/g;
const ISSUED_TOKEN =
  /\b((?:[sr]k_(?:live|test)_|whsec_|gh[pousr]_|github_pat_|glpat-|xox[a-z]-|xapp-|sk-|npm_(?![a-z]+_)|hf_|SG\.|AIza|eyJ)[\w.-]{8,}|A[KS]IA[A-Z\d]{12,}|\$(?:2[aby]|argon2\w*)\$\S+)/g;
const NAMED_VALUE = /(?<![\w.-])([\w.-]+)["']?[ \t]*(=|:)[ \t]*(?=("[^"\n]*"|'[^'\n]*'|[^\s;&,"'`)]+))/g;
const NAMED_LINE = /^[ \t#-]*(?:([a-z][\w.-]*):[ \t]|([\w.-]+)[ \t]*=)(.+)/gm;
const TOLD_PASSWORD =
  /\b(?:password|passphrase|secret|token) (?:is|was) ((?=[^\s]*\p{L})(?=[^\s]*\d)[^\s"'`]*[^\s"'`.,)]|["'`][^"'`\n]+["'`])/giu;
const TOKEN_CHARACTERS = /[\w+/-]{20,}={0,2}/g;
const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/gi;

/** Random text changes between digits, capitals and small letters far more often than words do. */
export function isTokenLike(text: string): boolean {
  const runs = text.replace(UUID, "").split(/[^A-Za-z\d]/);
  if (runs.some((run) => run.length >= 20 && (/^[\da-f]+$/i.test(run) ? /[a-f]/i : /(\d+\D+){3}/).test(run)))
    return true;
  const characters = runs.filter((run) => !/^[a-z]{4,}$/.test(run)).join("");
  const changes = characters.match(/[a-z]+|[A-Z]+|\d+/g)?.length ?? 0;
  return characters.length >= 20 && /[a-z]/.test(characters) && changes >= 0.45 * characters.length;
}

function firstGroups(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map(([, group = ""]) => group);
}

export function passwordsInUrls(text: string): string[] {
  return [...firstGroups(text, URL_PASSWORD), ...firstGroups(text, BARE_PASSWORD)];
}

/** As in `Password=abc;`, `?token=abc` and `"secret": "abc"`. */
function namedSecrets(text: string): string[] {
  return [...text.matchAll(NAMED_VALUE)].flatMap(({ 0: head, 1: name = "", 2: sign, 3: value = "", index }) => {
    const after = text.slice(index + head.length + value.length, index + head.length + value.length + 2);
    // "The API key: ask the team for one" gives no value.
    const isSentence =
      sign === ":" && (/^\/\/|^https?:/.test(value) || (/^\p{L}+$/u.test(value) && /^,? /.test(after)));
    const isReference = text[index - 1] === "{" || /^(?:true|false)$/i.test(value);
    return isSentence || isReference || !isSecretName(name) ? [] : [value.replace(/^(["'])(.*)\1$/, "$2")];
  });
}

/** The parts of a value or a comment that look secret, whatever key they stand under. */
export function secretsIn(text: string): string[] {
  const tokens = (text.match(TOKEN_CHARACTERS) ?? []).flatMap((run) => {
    const parts = run.split("/").filter(isTokenLike);
    // Of a link, only the random part is secret; in Base64 a slash is one more character.
    return isTokenLike(run) ? [run, ...parts] : parts;
  });
  return [
    ...firstGroups(text, PRIVATE_KEY).flatMap((body) => body.split(/\n|\\n/)),
    ...passwordsInUrls(text),
    ...firstGroups(text, HEADER_VALUE),
    ...firstGroups(text, ISSUED_TOKEN),
    ...namedSecrets(text),
    ...tokens,
  ]
    .map((secret) => secret.trim())
    .filter((secret) => secret !== "");
}

/** Comments may also tell a password in words, or give one with spaces on a line that is commented out. */
export function secretsInComments(comments: readonly string[]): string[] {
  const text = comments.join("\n");
  const lines = [...text.matchAll(NAMED_LINE)].flatMap(([, key, variable, value = ""]) =>
    isSecretName(key ?? variable ?? "") && !/^\s*(?:true|false)\b/i.test(value) ? [value] : [],
  );
  return [...secretsIn(text), ...lines, ...firstGroups(text, TOLD_PASSWORD)];
}
