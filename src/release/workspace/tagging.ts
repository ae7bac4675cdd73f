import { releaseTags, tagsOfForms, type ReleaseTag } from "../../api/sources/release-tags.js";
import { NAMED_STYLE, PLAIN_STYLE, tagForms, type TagForm } from "../../api/sources/tag-forms.js";
import { tagPattern } from "../baseline.js";
import { versionFileOf, versionIn } from "../declared.js";
import type { Member, Members } from "./members.js";
import { hasOwnHeight, isWorkspaceForm, versionAtTag } from "./shared-tags.js";

/** What the tags and version files say of a package. Neither the registry nor the compiler is asked. */
export interface Marks {
  readonly member: Member;
  readonly forms: readonly TagForm[];
  /** Its highest tag that HEAD descends from: a release, or else a prerelease. */
  readonly last: ReleaseTag | undefined;
  readonly versionFile: string | undefined;
}

export function marksOf(member: Member): Marks {
  const pattern = tagPattern(member.dir, member.settings);
  const behind = releaseTags(member.dir, pattern);
  const [last] = behind.length > 0 ? behind : releaseTags(member.dir, pattern, () => true);
  return { member, forms: tagForms(member.dir, pattern), last, versionFile: versionFileOf(member.dir)?.path };
}

/** How a package's next release is tagged, and whom that ties it to. */
export interface Tagging {
  readonly form: TagForm;
  /** Every tag of the package, on any branch, highest first. */
  readonly tags: readonly ReleaseTag[];
  /** Packages with the same key have one version, as they share a `version.json` or their tags. */
  readonly tie?: { readonly key: string; readonly isInStep: boolean; readonly floor: string | undefined } | undefined;
}

/** Lerna leaves a package at an earlier shared version until it changes. One with a line of its own is not tied. */
function standingAt({ member, forms }: Marks, workspace: Members, tag: ReleaseTag): "in step" | "behind" | "apart" {
  if (tag.form.isShared && hasOwnHeight(member, workspace)) return "apart";
  const version = versionAtTag(member, workspace, tag);
  if (version === tag.version) return "in step";
  if (forms.every((form) => isWorkspaceForm(form, workspace))) return "behind";
  const wasShared = tagsOfForms(member.dir, [tag.form]).some((earlier) => earlier.version === version);
  return wasShared && !member.manifest?.["private"] ? "behind" : "apart";
}

/** The form for a package that has no tag of its own yet: that of its siblings, or else the usual one. */
function firstForm(
  { member, forms, versionFile }: Marks,
  workspace: Members,
  all: readonly Marks[],
): TagForm | undefined {
  const ofStyle = (style: string | undefined): TagForm | undefined => forms.find((form) => form.style === style);
  const isOfWhole = member.dir === workspace.root || (versionFile !== undefined && !hasOwnHeight(member, workspace));
  const [configured] = forms.filter(({ isFromReleasePlease }) => isFromReleasePlease);
  const sibling = all.map(({ last }) => (last?.form.isShared ? undefined : ofStyle(last?.form.style))).find(Boolean);
  return configured ?? (isOfWhole ? ofStyle(PLAIN_STYLE) : (sibling ?? ofStyle(NAMED_STYLE)));
}

export function taggingOf(marks: Marks, workspace: Members, all: readonly Marks[]): Tagging {
  const { member, forms, last, versionFile } = marks;
  const isShared = (tag: ReleaseTag | undefined): boolean => tag !== undefined && isWorkspaceForm(tag.form, workspace);
  const shared = last ?? all.map((other) => other.last).find(isShared);
  const declared = versionIn(member.manifest);
  const joins = (tag: ReleaseTag): boolean =>
    forms.some(({ pattern }) => pattern === tag.form.pattern) && (declared === undefined || declared === tag.version);
  const standing = last && isShared(last) ? standingAt(marks, workspace, last) : undefined;
  const inherited =
    standing === "apart" || (last === undefined && !(shared && joins(shared))) ? undefined : shared?.form;
  const form = inherited ??
    firstForm(marks, workspace, all) ??
    forms[0] ?? { pattern: PLAIN_STYLE, style: PLAIN_STYLE, isShared: true };
  const isTied = isWorkspaceForm(form, workspace);
  const isOwn = (other: TagForm): boolean => workspace.members.length < 2 || !other.isShared || form.isShared;
  const floor =
    shared && shared.form.pattern === form.pattern && !shared.version.includes("-") ? shared.version : undefined;
  const byTags = isTied ? { key: form.pattern, isInStep: standing !== "behind", floor } : undefined;
  return {
    form,
    tags: tagsOfForms(member.dir, forms.filter(isOwn)),
    tie: versionFile === undefined ? byTags : { key: versionFile, isInStep: true, floor: undefined },
  };
}
