import {
  casesOf,
  declaredKeys,
  isListRule,
  isObjectRule,
  isScalarRule,
  type ConcreteRule,
  type Constraints,
  type Definition,
  type Rule,
} from "../../runtime/index.js";

/** Parts of the runtime, by the names under which it exports them. */
export interface NeededParts {
  /** Earliest first. */
  readonly sources: readonly string[];
  readonly scalars: readonly string[];
  readonly checks: readonly string[];
  readonly others: readonly string[];
  readonly readsFiles: boolean;
}

function namesOf(needs: Readonly<Record<string, boolean>>): string[] {
  return Object.keys(needs).filter((name) => needs[name]);
}

function scalarKindOf(rule: ConcreteRule): string[] {
  if (!isScalarRule(rule)) return [];
  if (rule.type === "url") return ["urlObject"];
  return rule.format ? [rule.format] : rule.type === "date" || rule.type === "bigint" ? [rule.type] : [];
}

function everyRule({ root, types = {} }: Definition): Rule[] {
  const keys = [root, ...Object.values(types)].flatMap((top) => [top, ...declaredKeys(top).map(([, rule]) => rule)]);
  const members = (rule: Rule): Rule[] => (rule.type === "union" ? rule.of.flatMap(members) : [rule]);
  return [...keys, ...keys.flatMap(members).flatMap((rule) => (isObjectRule(rule) && rule.entryKey) || [])];
}

/** What a definition needs beyond the core. `passed` are the options by which a program adds sources. */
export function neededParts(definition: Definition, passed: readonly string[] = []): NeededParts {
  const { root, files, dotenv, ambient, replacements, ignored = [] } = definition;
  const rules = everyRule(definition);
  const choices = rules.map((rule) => casesOf(rule, definition));
  const cases = choices.flat();
  const states = (...names: (keyof Constraints)[]): boolean => cases.some((rule) => names.some((name) => name in rule));
  const takesAnything = cases.some(({ type }) => type === "unknown");
  const hasUnions = takesAnything || choices.some((of) => of.filter((rule) => !isScalarRule(rule)).length > 1);
  const hasFormerSections = Object.keys(replacements ?? {}).some((former) => former.includes(":"));
  const hasSecrets = rules.some(({ secret }) => secret);
  const readsFiles = files.length > 0 || dotenv !== undefined || passed.includes("files");
  const readsArguments = !ignored.includes("arguments");
  // A loader with neither is meant for a browser or an edge function, where each byte counts.
  const isOnNode = readsFiles || readsArguments;
  const readsSecretFiles = readsFiles || passed.includes("secretsDir") || (isOnNode && hasSecrets);
  return {
    readsFiles,
    sources: namesOf({
      ambientVariables: ambient !== undefined,
      filesAndDotenv: dotenv !== undefined,
      filesAlone: readsFiles && dotenv === undefined,
      secretsDirectory: readsSecretFiles,
      processVariables: !ignored.includes("variables"),
      commandLine: readsArguments,
    }),
    scalars: [...new Set(cases.flatMap(scalarKindOf))].sort(),
    checks: namesOf({
      allowedValues: states("allowed", "denied"),
      integers: states("integer"),
      bounds: states("minimum", "maximum"),
      lengths: states("minLength", "maxLength"),
      patterns: states("pattern"),
    }),
    others: namesOf({
      loadPlain: readsFiles,
      describeOrigin: readsFiles,
      strict: isOnNode,
      unknownKeys: isOnNode,
      secretFiles: readsSecretFiles,
      hideAssignments: isOnNode && hasSecrets,
      structureOf: hasFormerSections || rules.some((rule, at) => rule !== root && !choices[at]?.every(isScalarRule)),
      lists: takesAnything || cases.some(isListRule),
      sizedLists: cases.some((rule) => rule.type === "set" || "positions" in rule) || states("minItems", "maxItems"),
      dictionaries: takesAnything || cases.some((rule) => isObjectRule(rule) && rule.entry),
      scalarUnions: hasUnions || choices.some((of) => of.filter(isScalarRule).length > 1),
      unions: hasUnions,
      anything: takesAnything,
      formerKeys: replacements !== undefined,
      relations: rules.some((rule) => rule.requires ?? rule.conflicts),
    }),
  };
}
