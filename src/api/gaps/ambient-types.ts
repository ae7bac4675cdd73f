import { readTextIfPresent } from "../../core/read.js";
import { compareText, withLineFeeds } from "../../core/strings.js";
import { undecidedPackage, type UndecidedChange } from "../change.js";
import type { Reading } from "./reading.js";

/** The names that the surface uses and that its declarations do not bring along. */
function unresolvedNames({ surface }: Reading): Set<string> {
  const references = [...surface.reachable]
    .filter(({ origin }) => origin === "own")
    .flatMap(({ syntax }) => syntax.flatMap((declaration) => declaration.parts()))
    .flatMap(({ references: own }) => own);
  return new Set(
    references.flatMap(({ target }) => (target?.origin === "unresolved" ? (/^\w+/.exec(target.name) ?? []) : [])),
  );
}

function textsOf({ ambientFiles }: Reading): string[] {
  return ambientFiles.map((file) => withLineFeeds(readTextIfPresent(file) ?? "")).sort(compareText);
}

/** A global type of the checkout itself is `any` in its declarations, so a change in it would not show. */
export function changedAmbientTypes(old: Reading, current: Reading): UndecidedChange[] {
  if (old.ambientFiles.length === 0 || current.surface.installed.sourceOf === undefined) return [];
  const [olds, news] = [textsOf(old), textsOf(current)];
  return [...unresolvedNames(old)].flatMap((name) => {
    const declaration = new RegExp(`\\b(interface|type|class|enum|namespace|const|let|var|function)\\s+${name}\\b`);
    const [was, is] = [olds, news].map((texts) => texts.filter((text) => declaration.test(text)).join());
    const message = `the global type ${name} is read as any, as no entry brings its file along, and that file has changed; review it by hand, or import the type`;
    return was === "" || was === is ? [] : undecidedPackage(message);
  });
}
