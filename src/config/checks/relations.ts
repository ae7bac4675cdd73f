import type { Finding } from "../../core/finding.js";
import { foldName } from "../../keys/spelling.js";
import { isWildcardToken, joinKey, splitKey } from "../../keys/tokens.js";
import { firstLine, tagTexts } from "../../shape/doc.js";
import { nearestName } from "../../text/suggest.js";
import type { ModelWithFindings } from "../model/build-model.js";
import type { OptionNode, OptionsModel } from "../model/model.js";
import { mapOptions, nodesUnder } from "../model/nodes.js";
import { optionsTree } from "../model/tree.js";

/** A key in another list or dictionary is not one key but many. */
function isInReach(key: string, from: string): boolean {
  const path = splitKey(key);
  const items = path.slice(0, path.findLastIndex(isWildcardToken) + 1);
  return items.every((name, at) => splitKey(from)[at] === name);
}

/** A type may be bound to several sections, so a name is sought beside the key first, then further out. */
function findKey(written: string, from: string, keys: ReadonlyMap<string, string>): string | undefined {
  const above = splitKey(from).slice(0, -1);
  const scopes = above.map((_, depth) => above.slice(0, depth + 1)).reverse();
  const spellings = [...scopes, []].flatMap((scope) =>
    [written, written.replaceAll(".", ":")].map((name) => joinKey([...scope, name])),
  );
  return spellings
    .map((key) => keys.get(key) ?? keys.get(foldName(key)))
    .find((key) => key !== undefined && key !== from);
}

/** Resolves `@requires` and `@conflicts` to full keys. */
export function settleRelations(unsettled: OptionsModel): ModelWithFindings {
  const findings: Finding[] = [];
  let declared: Map<string, string> | undefined;
  const keysOf = (node: OptionNode, tag: string): string[] =>
    tagTexts(node, tag).flatMap((text) => {
      const all =
        declared ??
        new Map(
          nodesUnder(optionsTree(unsettled).top).flatMap(({ key }) => [
            [foldName(key), key],
            [key, key],
          ]),
        );
      declared = all;
      const { key, place } = node;
      const names = firstLine(text)
        .replace(/\s[-–—(].*/, "")
        .split(/[\s,`]+/)
        .filter(Boolean);
      const found = names.map((name) => findKey(name, key, all));
      const stranger = names.find((_, at) => found[at] === undefined);
      const distant = found.find((other) => other !== undefined && !isInReach(other, key));
      if (names.length > 0 && stranger === undefined && distant === undefined)
        return found.flatMap((other) => other ?? []);
      if (place)
        findings.push({
          id: "options-tag-invalid",
          place,
          ...objection(node, tag, stranger, distant, [...all.values()]),
        });
      return [];
    });
  const model = mapOptions(unsettled, (node) => {
    const [requires, conflicts] = [keysOf(node, "requires"), keysOf(node, "conflicts")];
    return requires.length + conflicts.length === 0 ? node : { ...node, requires, conflicts };
  });
  return { model, findings };
}

function objection(
  { key }: OptionNode,
  tag: string,
  stranger: string | undefined,
  distant: string | undefined,
  keys: readonly string[],
): Pick<Finding, "severity" | "message"> {
  if (distant !== undefined)
    return {
      severity: "error",
      message: `${key}: @${tag} ${distant} is in every item of another list or dictionary; name that list`,
    };
  const others = keys.filter((other) => other !== key);
  const near =
    stranger &&
    [stranger, joinKey([...splitKey(key).slice(0, -1), stranger])]
      .map((name) => nearestName(name, others))
      .find(Boolean);
  const isInSection = keys.some((other) => stranger?.startsWith(`${other}:`));
  const problem = stranger === undefined ? "names no key" : `names ${stranger}, which is not another key`;
  return {
    // JSDoc has a @requires of its own, for modules.
    severity: near || isInSection || tag === "conflicts" ? "error" : "warning",
    message: `${key}: @${tag} ${problem}; ${near ? `did you mean ${near}?` : "write one such as db:host"}`,
  };
}
