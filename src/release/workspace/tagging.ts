import { isPrerelease, releaseTags, tagsOfForms, type ReleaseTag } from "../../api/sources/release-tags.js";
import { NAMED_STYLE, PLAIN_STYLE, tagForms, type TagForm } from "../../api/sources/tag-forms.js";
import { tagPattern } from "../baseline.js";
import { versionFileOf, versionIn } from "../declared.js";
import type { Member, Members } from "./members.js";
import { hasOwnHeight, isWorkspaceForm, versionAtTag } from "./shared-tags.js";

/** What the tags and version files say of a package. Neither the registry nor the compiler is asked. */
export interface Marks {
  readonly member: Member;
  readonly forms: readonly [TagForm, ...TagForm[]];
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

/** The tag that the package's next one goes on from. A new package joins the shared tags if its version allows. */
function precedentOf(marks: Marks, workspace: Members, all: readonly Marks[]): ReleaseTag | undefined {
  const { member, forms, last } = marks;
  if (last)
    return isWorkspaceForm(last.form, workspace) && standingAt(marks, workspace, last) === "apart" ? undefined : last;
  const shared = all.find((other) => other.last && isWorkspaceForm(other.last.form, workspace))?.last;
  if (shared === undefined || !forms.some(({ pattern }) => pattern === shared.form.pattern)) return undefined;
  const hasNoOtherForm = forms.every((form) => isWorkspaceForm(form, workspace));
  return hasNoOtherForm || (versionIn(member.manifest) ?? shared.version) === shared.version ? shared : undefined;
}

export function taggingOf(marks: Marks, workspace: Members, all: readonly Marks[]): Tagging {
  const { member, forms, last, versionFile } = marks;
  const precedent = precedentOf(marks, workspace, all);
  const form = precedent?.form ?? firstForm(marks, workspace, all) ?? forms[0];
  // In a workspace, the shared tags are a package's own only if it goes by them.
  const own = forms.filter((other) => workspace.members.length < 2 || form.isShared || !other.isShared);
  const tags = tagsOfForms(member.dir, own);
  if (versionFile !== undefined) return { form, tags, tie: { key: versionFile, isInStep: true, floor: undefined } };
  if (!isWorkspaceForm(form, workspace)) return { form, tags };
  const isInStep = last === undefined || standingAt(marks, workspace, last) === "in step";
  const floor = precedent && !isPrerelease(precedent.version) ? precedent.version : undefined;
  return { form, tags, tie: { key: form.pattern, isInStep, floor } };
}
