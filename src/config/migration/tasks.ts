import { joinKey } from "../../keys/tokens.js";
import { SourceFault } from "../../runtime/index.js";
import { writtenPath, type Member } from "./outline.js";
import type { Path } from "./paths.js";

/** What is left to do with a member, once every key that can stay where it is has its new name. */
export type Task =
  /** It goes to `target`, with all that is still in it. Unless it is a leaf, it just goes if nothing is. */
  | { readonly kind: "move"; readonly target: Path; readonly isLeaf: boolean }
  /** A section that takes no keys in, and goes with its last one. */
  | { readonly kind: "dissolve" }
  /** A section that loses keys, and goes if it ends up empty. */
  | { readonly kind: "prune" }
  /** An object that loses keys, and must remain even so. */
  | { readonly kind: "keep" };

/** Tasks by the offset of their member's key. */
export type Tasks = ReadonlyMap<number, Task>;

export const SHARED_BY_ALIAS = "it comes from an anchor, which other keys may share";

export function refusal(member: Member, target: Path, reason: string): SourceFault {
  const written = joinKey(writtenPath(member));
  const message = `${written} cannot be moved, as ${reason}; move it to ${joinKey(target)} by hand`;
  return new SourceFault("config-key-renamed", message, member.key.start);
}
