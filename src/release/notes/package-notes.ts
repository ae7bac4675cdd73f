import { tagName } from "../../api/sources/tag-forms.js";
import { manifestVersionAt } from "../declared.js";
import type { Dossier } from "../dossier.js";
import type { Planned } from "../plan/model.js";
import { isAtRunTime, manifestVersion, type Link } from "../workspace/links.js";
import type { Member } from "../workspace/members.js";
import type { Forge } from "./forge.js";
import type { NotesInput } from "./notes.js";

/** What the notes of a package are written from. `plan` has the packages by folder. */
export function notesInput(
  { member, tagging, baseline, prerelease, news, stated }: Dossier,
  plan: ReadonlyMap<string, Planned>,
  links: readonly Link[],
  forge: Forge | undefined,
): NotesInput {
  const own = plan.get(member.folder);
  const last = prerelease ?? baseline;
  const hasMoved = ({ dir, manifest }: Member, version: string): boolean =>
    last?.commit !== undefined &&
    manifestVersion(manifest) === version &&
    manifestVersionAt(dir, last.commit) !== version;
  const needed = own?.isDue ? links.filter((link) => link.holder === member && isAtRunTime(link)) : [];
  const dependencies = needed.flatMap(({ target }) => {
    const { next, isDue } = plan.get(target.folder) ?? {};
    return next !== undefined && (isDue || hasMoved(target, next)) ? [{ name: target.name, version: next }] : [];
  });
  const from = last?.tag?.tag ?? last?.commit;
  const address =
    own?.isDue && from !== undefined ? forge?.comparison(from, tagName(tagging.form, own.next)) : undefined;
  return {
    ...news,
    stated,
    dependencies,
    forge,
    comparison: last && address ? { since: last.version, address } : undefined,
  };
}

/** For packages of one version that keep one changelog. A change of the API then says whose it is. */
export function joinedInput(inputs: readonly (NotesInput & { readonly name: string })[]): NotesInput {
  const named = <Change extends { readonly entry: string }>(name: string, changes: readonly Change[]): Change[] =>
    changes.map((change) => ({
      ...change,
      entry: change.entry.startsWith(".") ? name + change.entry.slice(1) : `${name} ${change.entry}`,
    }));
  return {
    api: inputs.flatMap(({ name, api }) => named(name, api)),
    options: inputs.flatMap(({ name, options }) => named(name, options)),
    suppressed: inputs.flatMap(({ name, suppressed }) => named(name, suppressed)),
    commits: inputs.flatMap(({ commits }) => commits),
    stated: inputs.flatMap(({ stated }) => stated),
    dependencies: [],
    forge: inputs[0]?.forge,
    comparison: inputs[0]?.comparison,
  };
}
