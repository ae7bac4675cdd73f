import { withJsonValues } from "../../core/json-edit.js";
import { groupBy } from "../../core/lists.js";
import { admits, followedRange } from "../plan/ranges.js";
import { manifestVersion, publishedRange, type Link } from "../workspace/links.js";
import type { Member } from "../workspace/members.js";

export interface RangeEdit extends Pick<Link, "field" | "key"> {
  /** As it stands in `package.json` afterwards. */
  readonly written: string;
  /** Whether it decides what is installed, where a name is in several fields. */
  readonly isEffective: boolean;
}

/** What one `package.json` says after a release. It may say so already. */
export interface ManifestEdit {
  readonly member: Member;
  readonly version: string | undefined;
  readonly ranges: readonly RangeEdit[];
}

const BY_PRECEDENCE = ["optionalDependencies", "dependencies", "devDependencies", "peerDependencies"];

export interface ManifestChanges {
  /** The versions that go into manifests. */
  readonly versions: ReadonlyMap<Member, string>;
  /** Those of these packages whose ranges follow: not one that is first released as it stands. */
  readonly moving: ReadonlySet<Member>;
  /** Packages whose ranges start at the new versions even where the old ones still hold. */
  readonly current: ReadonlySet<Member>;
}

/** Whether a link's range, as it is published today, would exclude its target's new version. */
export function isStranded(link: Link, version: string | undefined): boolean {
  return version !== undefined && !admits(publishedRange(link, manifestVersion(link.target.manifest)), version);
}

function rangeEdits(links: readonly Link[], { versions, moving, current }: ManifestChanges): RangeEdit[] {
  const followed = links.filter(({ target }) => moving.has(target));
  const isRaised = followed.some((link) => current.has(link.holder) || isStranded(link, versions.get(link.target)));
  return followed.flatMap(({ target, field, key, prefix, range, isImplied, isInCatalog }) => {
    const version = versions.get(target);
    if (version === undefined || isImplied || isInCatalog) return [];
    const written = prefix + followedRange(range, version, { isPeer: field === "peerDependencies", isRaised });
    const effective = BY_PRECEDENCE.find((other) => links.some((link) => link.field === other && link.key === key));
    return [{ field, key, written, isEffective: field === effective }];
  });
}

export function manifestEdits(links: readonly Link[], changes: ManifestChanges): ManifestEdit[] {
  const ranges = new Map(
    groupBy(links, ({ holder }) => holder.dir).map((own) => [own[0].holder, rangeEdits(own, changes)]),
  );
  return [...new Set([...changes.versions.keys(), ...ranges.keys()])]
    .map((member) => ({ member, version: changes.versions.get(member), ranges: ranges.get(member) ?? [] }))
    .filter((edit) => edit.version !== undefined || edit.ranges.length > 0);
}

export function withManifestEdit(text: string, { version, ranges }: ManifestEdit): string {
  return withJsonValues(text, [
    ...(version === undefined ? [] : [{ keys: ["version"], value: version }]),
    ...ranges.map(({ field, key, written }) => ({ keys: [field, key], value: written })),
  ]);
}
