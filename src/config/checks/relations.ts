import type { Finding } from "../../core/finding.js";
import { foldName } from "../../keys/spelling.js";
import { isWildcardToken, joinKey, splitKey } from "../../keys/tokens.js";
import { firstLine, tagTexts } from "../../shape/doc.js";
import { nearestName } from "../../text/suggest.js";
import type { ModelWithFindings } from "../model/build-model.js";
import type { OptionNode, OptionsModel } from "../model/model.js";
import { listOptions, mapOptions, nodesUnder } from "../model/nodes.js";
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

const RELATION_TAGS = ["requires", "conflicts"] as const;

type Objection = Pick<Finding, "severity" | "message">;

function objectionToName(from: string, tag: string, name: string | undefined, keys: readonly string[]): Objection {
  const others = keys.filter((other) => other !== from);
  const spellings = name === undefined ? [] : [name, joinKey([...splitKey(from).slice(0, -1), name])];
  const near = spellings.map((spelling) => nearestName(spelling, others)).find(Boolean);
  const isInSection = keys.some((other) => name?.startsWith(`${other}:`));
  const problem = name === undefined ? "names no key" : `names ${name}, which is not another key`;
  return {
    // JSDoc has a @requires of its own, for modules.
    severity: near || isInSection || tag === "conflicts" ? "error" : "warning",
    message: `${from}: @${tag} ${problem}; ${near ? `did you mean ${near}?` : "write one such as db:host"}`,
  };
}

/** The keys that one tag names, before any remark. */
function readRelation(
  from: string,
  tag: string,
  text: string,
  keys: ReadonlyMap<string, string>,
): string[] | Objection {
  const names =
    firstLine(text)
      .replace(/\s[-–—(].*/, "")
      .match(/[^\s,`]+/g) ?? [];
  const found = names.flatMap((name) => findKey(name, from, keys) ?? []);
  if (found.length === 0 || found.length < names.length) {
    const stranger = names.find((name) => findKey(name, from, keys) === undefined);
    return objectionToName(from, tag, stranger, [...keys.values()]);
  }
  const distant = found.find((other) => !isInReach(other, from));
  const message = `${from}: @${tag} ${distant} is in every item of another list or dictionary; name that list`;
  return distant === undefined ? found : { severity: "error", message };
}

/** Resolves `@requires` and `@conflicts` to full keys. */
export function settleRelations(unsettled: OptionsModel): ModelWithFindings {
  const hasTags = listOptions(unsettled).some((node) => tagTexts(node, ...RELATION_TAGS).length > 0);
  if (!hasTags) return { model: unsettled, findings: [] };
  const declared = nodesUnder(optionsTree(unsettled).top).map(({ key }) => key);
  const keys = new Map([
    ...declared.map((key) => [foldName(key), key] as const),
    ...declared.map((key) => [key, key] as const),
  ]);
  const findings: Finding[] = [];
  const keysOf = (node: OptionNode, tag: string): string[] =>
    tagTexts(node, tag).flatMap((text) => {
      const relation = readRelation(node.key, tag, text, keys);
      if (Array.isArray(relation)) return relation;
      if (node.place) findings.push({ id: "options-tag-invalid", place: node.place, ...relation });
      return [];
    });
  const model = mapOptions(unsettled, (node) => ({
    ...node,
    requires: keysOf(node, "requires"),
    conflicts: keysOf(node, "conflicts"),
  }));
  return { model, findings };
}
