import { uniqueBy } from "../../core/lists.js";
import { compareText } from "../../core/strings.js";
import type { Definition } from "../../runtime/index.js";
import type { OptionsChange } from "./change.js";
import { compareRelations } from "./relations.js";
import { compareSources } from "./sources.js";
import { TreeComparison } from "./tree.js";

/** A version that has no options reads none from the same places. */
function emptyBeside(other: Definition): Definition {
  return { ...other, root: { type: "object" }, variables: {}, replacements: {} };
}

/** How the configuration that a loader takes differs between two versions, either of which may have none. */
export function diffOptions(old: Definition | undefined, current: Definition | undefined): OptionsChange[] {
  const either = old ?? current;
  if (either === undefined) return [];
  const [before, after] = [old ?? emptyBeside(either), current ?? emptyBeside(either)];
  const changes = [
    ...new TreeComparison(after).changesFrom(before),
    ...compareRelations(before, after),
    ...compareSources(before, after),
  ];
  // The cases of a union may share a key.
  return uniqueBy(changes, ({ message }) => message).sort(
    (a, b) => compareText(a.path, b.path) || compareText(a.id, b.id),
  );
}
