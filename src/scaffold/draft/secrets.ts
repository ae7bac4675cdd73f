import { HIDDEN, type RawScalar } from "../../runtime/index.js";
import {
  holdsSecrets,
  isAboutSecret,
  isSecretAddressName,
  isSecretName,
  isSecretNumberName,
  isServiceAddressName,
} from "../sample/secret-names.js";
import { passwordsInUrls, secretsIn, secretsInComments } from "../sample/secret-text.js";
import type { Leaf } from "./leaves.js";
import { isSwitchName } from "./scalar-types.js";
import { isBlank, isSwitchValue, ownText, referenceIn } from "./values.js";

/** Words that samples use for a secret, and descriptions for what they are. */
const COMMON_NOUN = /^(?:pass|password|secret|token|key|user|none|null|test)$/i;

const SAYS_SECRET =
  /^(?:secret|sensitive)(?:[:.!]|$)|\((?:secret|sensitive)\)|\bkeep (?:this |it )?(?:secret|private)\b/im;

const REFERENCE = /^\$(?:\{\w+\}|[A-Z_][A-Z\d_]*)$/;

/** Beside a secret, a long word of letters and digits is likely an earlier or another value of it. */
const PASSWORD_LIKE = /(?<![^\s"'`(:=])(?=[^\s\d]*\d)(?=\S*[a-z])[\w!#$%&*+?@^~]{8,}(?![\w/-])/g;

/** A regular expression has a limit on its size. A longer secret is hidden by its lines and tokens. */
const LONGEST_PATTERN = 2000;

function isSecretByName({ scalar, entry: { name, comment }, parents, label }: Leaf): boolean {
  const text = ownText(scalar);
  if (isSwitchValue(text) || (isBlank(scalar) && isSwitchName(name))) return false;
  if (SAYS_SECRET.test(comment)) return true;
  const names = [name, label ?? "", referenceIn(scalar)?.name ?? ""];
  if (parents.some((parent) => holdsSecrets(parent.name)) && !isAboutSecret(name)) return true;
  if (/^[\d.]+$/.test(text)) return names.some(isSecretNumberName);
  return names.some(isSecretName) || isSecretAddressName(name) || (isBlank(scalar) && isServiceAddressName(name));
}

/** The variables that a secret is, or takes its password from. */
function variablesIn(scalar: RawScalar): string[] {
  const whole = referenceIn(scalar)?.name;
  if (whole !== undefined) return [whole];
  return secretsIn(scalar.text).flatMap((part) => /^\$\{?(\w+)/.exec(part)?.[1] ?? []);
}

function textsOf(scalar: RawScalar): string[] {
  const text = scalar.form === "null" ? "" : ownText(scalar);
  const fallbacks = [...text.matchAll(/\$\{\w+:?-([^}]*)\}/g)].map(([, fallback = ""]) => fallback);
  const parts = text.includes("://") ? [] : text.split(/[\n,]/);
  const escaped = JSON.stringify(text).slice(1, -1);
  return [text, escaped, ...parts, ...fallbacks, ...secretsIn(text), ...passwordsInUrls(text).map(decoded)];
}

function decoded(password: string): string {
  return new URLSearchParams(`p=${password.replace(/[&+]/g, encodeURIComponent)}`).get("p") ?? password;
}

/** A short secret may be part of any word by chance, and a common noun is a value only in quotes or after a sign. */
function patternOf(secret: string): string {
  const literal = secret.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
  if (COMMON_NOUN.test(secret)) return `(?<=["'\`=]|\\S:)${literal}(?![\\w -])`;
  return secret.length < 6 ? `(?<![A-Za-z\\d])${literal}(?![A-Za-z\\d])` : literal;
}

/** Knows which values of a file are secret, and keeps their text out of all that is drafted. */
export class Secrets {
  private readonly scalars: Set<RawScalar>;
  private readonly texts: ReadonlySet<string>;
  private readonly patterns: readonly RegExp[];

  constructor(leaves: readonly Leaf[], comments: readonly string[]) {
    const found = leaves.filter((leaf) => isSecretByName(leaf) || secretsIn(leaf.scalar.text).length > 0);
    const names = new Set(found.flatMap(({ scalar }) => variablesIn(scalar)));
    // A variable that is secret on one line is secret on all.
    for (const { entry, parents } of found) if (parents.length === 0) names.add(entry.name);
    const named = leaves.filter(({ entry, parents }) => parents.length === 0 && names.has(entry.name));
    this.scalars = new Set([...found, ...named].map(({ scalar }) => scalar));

    // Of a list with one secret, the other items are not known to be secret.
    const values = [...found, ...named.filter(({ isInList }) => !isInList)].flatMap(({ scalar }) => textsOf(scalar));
    const nearby = found.flatMap(({ entry }) => entry.comment.match(PASSWORD_LIKE) ?? []);
    const texts = [...values, ...nearby, ...secretsInComments(comments)].map((text) => text.trim());
    this.texts = new Set(texts.filter((text) => /[\p{L}\p{N}]|.{4}/u.test(text) && !REFERENCE.test(text)));
    const longestFirst = [...this.texts]
      .filter(({ length }) => length <= LONGEST_PATTERN)
      .sort((a, b) => b.length - a.length);
    this.patterns = longestFirst.map((text) => new RegExp(patternOf(text), "g"));

    // A plain word, such as postgres, is also the user and the database.
    const distinctive = longestFirst.filter((text) => text.length >= 8 && !/^[a-z]+$/.test(text));
    for (const { scalar } of leaves)
      if (distinctive.some((text) => scalar.text.includes(text))) this.scalars.add(scalar);
  }

  has(scalar: RawScalar): boolean {
    return this.scalars.has(scalar);
  }

  showsIn(text: string): boolean {
    return this.texts.has(text.trim()) || this.hide(text) !== text;
  }

  hide(text: string): string {
    // No file holds a NUL, so a later pattern cannot match inside what an earlier one has left.
    const blotted = this.patterns.reduce((rest, pattern) => rest.replace(pattern, "\0"), text);
    return blotted.replaceAll("\0", HIDDEN);
  }
}
