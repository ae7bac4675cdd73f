import { variableName } from "../../keys/spelling.js";
import { joinKey, splitKey } from "../../keys/tokens.js";
import { candidateFiles, KeyResolver, own, type Definition } from "../../runtime/index.js";
import { changeAt, type OptionsChange } from "./change.js";
import { successorOf } from "./lookup.js";

/** Each place that a loader reads, by a name that changes when the place does. */
function placesOf({ files, dotenv = [], envPrefix, ignored = [] }: Definition): string[] {
  return [
    ...candidateFiles(files, "{environment}"),
    ...dotenv,
    ...(ignored.includes("variables") ? [] : [`variables ${variableName([], envPrefix)}*`]),
    ...(ignored.includes("arguments") ? [] : ["arguments"]),
  ];
}

/** The patterns among them are named as they were written. */
function placesOnlyIn(from: Definition, to: Definition): string[] {
  const kept = new Set(placesOf(to));
  const gone = placesOf(from).filter((place) => !kept.has(place));
  const isWhole = (pattern: string): boolean =>
    candidateFiles([pattern], "{environment}").every((file) => gone.includes(file));
  const patterns = from.files.filter(isWhole);
  const named = new Set(candidateFiles(patterns, "{environment}"));
  return [...patterns, ...gone.filter((place) => !named.has(place))];
}

function comparePlaces(before: Definition, after: Definition): OptionsChange[] {
  const [was, is] = [placesOf(before), placesOf(after)];
  const shared = (from: readonly string[], to: readonly string[]): string =>
    from.filter((place) => to.includes(place)).join();
  return [
    ...placesOnlyIn(before, after).map((place) => changeAt(place, "options-source-removed", "is no longer a source")),
    ...(shared(was, is) === shared(is, was)
      ? []
      : [changeAt("files", "options-source-removed", "are now laid over each other in another order")]),
    ...placesOnlyIn(after, before).map((place) => changeAt(place, "options-source-added", "is now a source")),
  ];
}

/** How the ways to set keys have changed: files, variables and former names. */
export function compareSources(before: Definition, after: Definition): OptionsChange[] {
  const resolver = new KeyResolver(after);
  // The name of a key that is gone is no news.
  const formerKeys = Object.entries(before.replacements ?? {}).filter(([former, current]) => {
    const successor = successorOf(resolver, splitKey(current));
    return successor && joinKey(successorOf(resolver, splitKey(former)) ?? []) !== joinKey(successor);
  });
  const variables = Object.entries(before.variables ?? {}).filter(([name, path]) => {
    const successor = successorOf(resolver, path);
    const named = own(after.variables, name);
    const isDerived = [path, successor ?? path].some((key) => variableName(key, after.envPrefix) === name);
    return successor && (named ? joinKey(named) !== joinKey(successor) : !isDerived);
  });
  const added = Object.keys(after.variables ?? {}).filter((name) => !own(before.variables, name));
  return [
    ...comparePlaces(before, after),
    ...formerKeys.map(([former, current]) =>
      changeAt(former, "options-former-key-removed", `no longer stands for ${current}`),
    ),
    ...variables.map(([name, path]) => changeAt(name, "options-variable-removed", `no longer sets ${joinKey(path)}`)),
    ...added.map((name) =>
      changeAt(name, "options-source-added", `now sets ${joinKey(own(after.variables, name) ?? [])}`),
    ),
  ];
}
