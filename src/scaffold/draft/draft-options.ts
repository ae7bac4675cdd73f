import { TypepactError } from "../../core/errors.js";
import { groupBy } from "../../core/lists.js";
import { listFirst } from "../../core/strings.js";
import { describeOrigin } from "../../text/origin.js";
import type { Sample } from "../sample/sample.js";
import { documentMembers } from "./document-members.js";
import type { DraftContext } from "./draft.js";
import { leavesOf, type Leaf } from "./leaves.js";
import { renderOptions } from "./render.js";
import { requiredSecrets } from "./required-secrets.js";
import { Secrets } from "./secrets.js";
import { hasForeignReference, isUnfilled } from "./values.js";
import { whyUnreadable } from "./variable-keys.js";
import { variableMembers } from "./variable-members.js";

export interface OptionsDraft {
  /** The source of the options type. */
  readonly text: string;
  /** What the user has to do before the file loads, and what was left out. */
  readonly notices: readonly string[];
}

function placeOf({ source }: Sample, { entry }: Leaf): string {
  return describeOrigin({ source, offset: entry.offset });
}

function loadingNotices(
  leaves: readonly Leaf[],
  { sample, secrets, requiredSecrets: required }: DraftContext,
): string[] {
  const unfilled = leaves
    .filter(({ scalar }) => required.has(scalar) && (sample.copy !== undefined || isUnfilled(scalar)))
    .map(({ parents, entry }) => secrets.hide([...parents, entry].map(({ name }) => name).join(":")));
  const foreign = leaves
    .filter(({ scalar, entry }) => !entry.isInactive && hasForeignReference(scalar))
    .map((leaf) => placeOf(sample, leaf));
  return [
    ...(unfilled.length > 0 ? [`these secrets are required, and need a real value: ${listFirst(unfilled, 10)}`] : []),
    ...(foreign.length > 0
      ? [`${listFirst(foreign, 5)}: the loader reads \${ as the start of a variable; write $\${ for the text itself`]
      : []),
  ];
}

/** The options type that a file loads with. It holds no secret's value. */
export function draftOptions(sample: Sample, envPrefix: string | undefined): OptionsDraft {
  const leaves = leavesOf(sample.entries);
  const secrets = new Secrets(leaves, sample.comments);
  const required = requiredSecrets(leaves, (scalar) => secrets.has(scalar));
  const context: DraftContext = { sample, secrets, requiredSecrets: required, envPrefix };
  if (sample.format !== "dotenv")
    return { text: renderOptions(documentMembers(context)), notices: loadingNotices(leaves, context) };

  const readable = leaves.filter(({ entry }) => whyUnreadable(entry.name, envPrefix) === undefined);
  const leftOut = groupBy(leaves, ({ entry }) => entry.name).flatMap(([leaf]) => {
    const reason = whyUnreadable(leaf.entry.name, envPrefix);
    return reason === undefined ? [] : [`${placeOf(sample, leaf)}: ${leaf.entry.name} is left out, as ${reason}`];
  });
  if (readable.length === 0) throw new TypepactError(leftOut.join("\n"));
  return {
    text: renderOptions(variableMembers(readable, context)),
    notices: [...leftOut, ...loadingNotices(readable, context)],
  };
}
