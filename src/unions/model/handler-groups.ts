import { groupBy } from "../../core/lists.js";
import { enumOf, markNameOf, soleMarkOf } from "./merging.js";
import type { HandlerGroup, UnionCase } from "./model.js";
import { camelCase, isHandlerKey } from "./names.js";

/** What `match` takes besides cases: each `@group`, each enum, and each mark that is not the name of a case. */
export function handlerGroupsOf(cases: readonly UnionCase[], isTagged: boolean): HandlerGroup[] {
  const entriesBy = (namesOf: (each: UnionCase) => readonly (string | undefined)[]): { name: string; at: number }[] =>
    cases.flatMap((each, at) => namesOf(each).flatMap((name) => (name === undefined ? [] : [{ name, at }])));
  // A handler for a mark must get every value that has it.
  const mixed = new Set(cases.flatMap((each) => (soleMarkOf(each) ? [] : each.marks.map(({ code }) => code))));
  const markOf = (each: UnionCase): string | undefined =>
    isTagged || mixed.has(soleMarkOf(each)?.code ?? "") ? undefined : markNameOf(each);
  const kinds = [
    entriesBy(({ groups }) => groups),
    entriesBy((each) => [enumOf(each)]),
    entriesBy((each) => [markOf(each)]),
  ];
  const taken = new Set(cases.flatMap(({ name, otherName }) => [name, otherName]));
  const groups = kinds
    .flatMap((entries) => groupBy(entries, ({ name }) => name))
    .map((entries) => {
      const [{ name }] = entries;
      const keys = [...new Set([name, camelCase(name)])].filter((key) => isHandlerKey(key) && !taken.has(key));
      for (const key of keys) taken.add(key);
      return { keys, cases: entries.map(({ at }) => at) };
    });
  return groups.filter(({ keys }) => keys.length > 0).sort((a, b) => a.cases.length - b.cases.length);
}
