import { groupBy } from "../../core/lists.js";
import type { RawScalar } from "../../runtime/index.js";
import { anyWord, wordsOf } from "../sample/names.js";
import type { DraftContext, DraftMember } from "./draft.js";
import type { Leaf } from "./leaves.js";
import { tagLiteral } from "./render.js";
import { saysOptional, saysRequired } from "./required-secrets.js";
import { TEXT, typeByName, typeByValue, type ScalarType } from "./scalar-types.js";
import { isBlank, isUnfilled, ownText, readsVariables, referenceIn } from "./values.js";
import { variableKeys } from "./variable-keys.js";

/** Each installation has its own, so the sample's would be wrong for all others. */
const IDENTITY_NAME = anyWord("id sid user username login email account from from_address key node_env", "last");

/** The items of a value that is plainly a list. */
function itemsOf({ scalar, entry }: Leaf, comment: string): string[] | undefined {
  const text = ownText(scalar);
  if (readsVariables(scalar)) return undefined;
  if (/^\[\s*"[^"\\]*"(?:\s*,\s*"[^"\\]*")*\s*\]$/.test(text))
    return [...text.matchAll(/"([^"]*)"/g)].map(([, item = ""]) => item);
  const items = text.split(",").map((item) => item.trim());
  // A URL with several hosts is one value.
  const isOneUrl = text.includes("://") && !items.every((item) => item.includes("://"));
  if (isOneUrl || /[\s[\]{}"']/.test(items.join(""))) return undefined;
  const isPlural = /(?:[^s]s|list)$/.test(wordsOf(entry.name));
  const isList = /\bcomma[ -](?:separated|delimited)\b/i.test(comment) || (isPlural && items.length > 1);
  return isList ? items.filter((item) => item !== "") : undefined;
}

function valueOf(scalar: RawScalar, { name }: ScalarType): string | number | boolean {
  const text = ownText(scalar);
  if (name === "boolean") return /^(?:true|yes|on|1)$/i.test(text);
  return name === "number" ? Number(text) : text;
}

/** `lines` are all that name the variable, and `leaf` is the one that counts. */
function memberOf(leaf: Leaf, lines: readonly Leaf[], context: DraftContext): Omit<DraftMember, "name"> {
  const { sample, secrets, requiredSecrets } = context;
  const { scalar, entry } = leaf;
  const comment = entry.comment || (lines.find((line) => line.entry.comment !== "")?.entry.comment ?? "");
  const description = secrets.hide(comment);
  const shown = typeByValue(scalar, entry.name, "dotenv");
  const isDemanded = !entry.isInactive && referenceIn(scalar)?.isDemanded === true;
  if (secrets.has(scalar)) {
    const isOptional = !isDemanded && (!requiredSecrets.has(scalar) || saysOptional(comment));
    const tags = ["@secret", ...(shown?.name === "string" ? shown.tags : [])];
    return { description, cases: [{ kind: "string" }], isOptional, tags };
  }

  const items = itemsOf(leaf, comment);
  const suggested = lines.flatMap((line) => typeByValue(line.scalar, entry.name, "dotenv") ?? []);
  const type = items ? TEXT : (shown ?? suggested[0] ?? typeByName({ name: entry.name, comment }));
  const isTemplate = sample.copy !== undefined;
  const isText = type.name === "string";
  // The text in a file that is in use belongs to one machine, and may be a secret that nothing gave away.
  const mayCopy =
    (isTemplate || !isText) && !isBlank(scalar) && !readsVariables(scalar) && !secrets.showsIn(ownText(scalar));
  const isDefault =
    mayCopy && !entry.isInactive && !isUnfilled(scalar) && !(isText && IDENTITY_NAME.test(wordsOf(entry.name)));
  const isExample = mayCopy && entry.isInactive && !isUnfilled(scalar);
  const literal = tagLiteral(items ?? valueOf(scalar, type));
  const isSupplied =
    !entry.isInactive && !isBlank(scalar) && (isTemplate ? saysRequired(comment) : !saysOptional(comment));
  return {
    description,
    cases: [items ? { kind: "list", of: [{ kind: "string" }] } : { kind: type.name }],
    isOptional: !isDefault && !isDemanded && !isSupplied,
    tags: [
      // A blank that only another line shows to be a URL has to load too.
      ...(isText && shown === undefined ? [] : type.tags),
      ...(isDefault ? [`@default ${literal}`] : []),
      ...(isExample ? [`@example ${literal}`] : []),
    ],
  };
}

/** A flat key for each variable of a `.env` file. */
export function variableMembers(leaves: readonly Leaf[], context: DraftContext): DraftMember[] {
  const variables = groupBy(leaves, ({ entry }) => entry.name);
  const keys = variableKeys(
    variables.map(([{ entry }]) => entry.name),
    context.envPrefix,
  );
  return variables.map((lines): DraftMember => {
    const leaf = lines.findLast(({ entry }) => !entry.isInactive) ?? lines[0];
    const { key = leaf.entry.name, env } = keys.get(leaf.entry.name) ?? {};
    const member = memberOf(leaf, lines, context);
    return { ...member, name: key, tags: env === undefined ? member.tags : [...member.tags, `@env ${env}`] };
  });
}
