import path from "node:path";
import semver from "semver";
import { WorkspaceView } from "../../api/sources/workspace-view.js";
import { DEPENDENCY_FIELDS, RUNTIME_DEPENDENCY_FIELDS } from "../../core/manifest.js";
import { objectOrEmpty, textOrUndefined, type JsonObject } from "../../core/read.js";
import type { Member } from "./members.js";

/** A dependency of one package on another of its workspace. */
export interface Link {
  readonly holder: Member;
  readonly target: Member;
  readonly field: string;
  /** The name in that field, which an alias makes differ from the target's. */
  readonly key: string;
  /** What stands before the range, such as `workspace:`. */
  readonly prefix: string;
  /** A range of versions, or for `workspace:^` and the like, what publishing puts before the target's version. */
  readonly range: string;
  /** Set for the second kind. */
  readonly isImplied: boolean;
  readonly isInCatalog: boolean;
}

type Specifier = Pick<Link, "prefix" | "range" | "isImplied"> & { readonly target: Member | undefined };

function readSpecifier(holder: Member, key: string, written: string, members: readonly Member[]): Specifier {
  const [, prefix = "", alias = key, rest = ""] = /^(workspace:(?:(@?[^@.][^@]*)@)?)?(.*)$/s.exec(written) ?? [];
  if (prefix !== "" && /^\.|\//.test(rest)) {
    const folder = path.resolve(holder.dir, rest);
    const target = members.find((member) => member.dir === folder) ?? members.find(({ name }) => name === key);
    return { target, prefix, range: "", isImplied: true };
  }
  const target = members.find(({ name }) => name === alias);
  if (prefix !== "" && /^[*^~]?$/.test(rest)) return { target, prefix, range: rest.replace("*", ""), isImplied: true };
  return { target: semver.validRange(rest) === null ? undefined : target, prefix, range: rest, isImplied: false };
}

/** What a manifest of the holder, today's or an earlier one, asks of the other packages. */
export function linksIn(manifest: JsonObject | undefined, holder: Member, members: readonly Member[]): Link[] {
  return DEPENDENCY_FIELDS.flatMap((field) =>
    Object.entries(objectOrEmpty(manifest?.[field])).flatMap(([key, written]) => {
      if (typeof written !== "string") return [];
      const isInCatalog = written.startsWith("catalog:");
      const resolved = isInCatalog ? WorkspaceView.around(holder.dir).resolveRange(key, written) : written;
      const { target, ...specifier } = readSpecifier(holder, key, resolved, members);
      return target === undefined || target.dir === holder.dir
        ? []
        : [{ holder, target, field, key, isInCatalog, ...specifier }];
    }),
  );
}

export const isAtRunTime = ({ field }: Link): boolean => RUNTIME_DEPENDENCY_FIELDS.includes(field);

export function manifestVersion(manifest: JsonObject | undefined): string | undefined {
  return semver.valid(textOrUndefined(manifest?.["version"])) ?? undefined;
}

/** The range that consumers get, when the target has this version. */
export function publishedRange({ range, isImplied }: Link, version: string | undefined): string {
  if (!isImplied) return range;
  return version === undefined ? "*" : range + version;
}
