import type { Constraints, Definition, Rule, ScalarRule } from "../runtime/index.js";
import { ambientKeys } from "./model/ambient.js";
import type { OptionCase, OptionNode, OptionsModel } from "./model/model.js";
import { childrenOf, choiceValues, linkTargets } from "./model/nodes.js";
import { dotenvFiles, namedVariablesOf } from "./model/sources.js";
import { optionsTree } from "./model/tree.js";

function constraintsOf({
  type: _type,
  choices: _choices,
  template: _template,
  children: _children,
  entryKey: _entryKey,
  anchors: _anchors,
  to: _to,
  ...constraints
}: OptionCase): Constraints {
  return constraints;
}

export function scalarRule(form: OptionCase): ScalarRule | undefined {
  const { type, choices = [], template } = form;
  if (
    type === "array" ||
    type === "set" ||
    type === "object" ||
    type === "map" ||
    type === "link" ||
    type === "unknown"
  )
    return undefined;
  const names = choices.flatMap(({ name, value }) =>
    name === undefined || name.toLowerCase() === String(value).toLowerCase() ? [] : [[name, value] as const],
  );
  return {
    type,
    ...(type === "choice" && { values: choiceValues(form) }),
    ...(names.length > 0 && { names: Object.fromEntries(names) }),
    ...(template && { template }),
    ...constraintsOf(form),
  };
}

function caseRule(form: OptionCase): Rule {
  const { type, children = [], entryKey, to = "" } = form;
  const inRole = (...roles: OptionNode["role"][]): OptionNode[] => children.filter(({ role }) => roles.includes(role));
  if (type === "link") return { type, to };
  if (type === "array" || type === "set") {
    const [positions, [item]] = [inRole("position"), inRole("item")];
    return {
      type,
      ...constraintsOf(form),
      ...(positions.length > 0 && { positions: positions.map(nodeRule) }),
      ...(item && { item: nodeRule(item) }),
    };
  }
  if (type !== "object" && type !== "map") return scalarRule(form) ?? { type: "unknown" };
  const [named, [entry]] = [inRole("property", "section"), inRole("entry")];
  return {
    type,
    ...constraintsOf(form),
    ...(named.length > 0 && { keys: Object.fromEntries(named.map((child) => [child.name, nodeRule(child)])) }),
    ...(entry && { entry: nodeRule(entry) }),
    ...(entryKey && { entryKey: casesRule(entryKey) }),
  };
}

function casesRule(cases: readonly OptionCase[], tag?: string): Rule {
  const [only] = cases;
  if (only && cases.length === 1 && tag === undefined) return caseRule(only);
  return { type: "union", ...(tag !== undefined && { tag }), of: cases.map(caseRule) };
}

export function nodeRule(node: OptionNode): Rule {
  const rule = casesRule(node.cases, node.discriminant);
  const traits = {
    ...(node.role === "section" && { section: true }),
    ...(node.isOptional && { optional: true }),
    ...(node.isSecret && { secret: true }),
    ...(node.default !== undefined && { default: node.default }),
    ...(node.deprecated !== undefined && { deprecated: node.deprecated.replace(/\s+/g, " ") }),
    ...(node.requires?.length && { requires: node.requires }),
    ...(node.conflicts?.length && { conflicts: node.conflicts }),
  };
  // The type and the traits come first, so that they can be read above a long list of keys.
  return Object.assign({ type: rule.type }, traits, rule);
}

export function linkedRules(model: OptionsModel): Record<string, Rule> {
  return Object.fromEntries(Array.from(linkTargets(model), ([anchor, { cases }]) => [anchor, casesRule(cases)]));
}

function namedVariables(node: OptionNode, path: readonly string[]): [string, readonly string[]][] {
  const below = childrenOf(node).flatMap((child) =>
    child.role === "item" || child.role === "entry" ? [] : namedVariables(child, [...path, child.name]),
  );
  return [...namedVariablesOf(node).map((name): [string, readonly string[]] => [name, path]), ...below];
}

/** What the runtime needs of a model. */
export function definitionOf(model: OptionsModel): Definition {
  const { top } = optionsTree(model);
  const { sources, replacements } = model;
  const variables = namedVariables(top, []);
  const dotenv = dotenvFiles(sources);
  const ambient = ambientKeys(top, sources).flatMap(({ variable, isDemoted }) => (isDemoted ? [variable] : []));
  const types = linkedRules(model);
  const ignored = (["variables", "arguments"] as const).filter((source) => !sources[source]);
  return {
    files: sources.files,
    ...(dotenv.length > 0 && { dotenv }),
    ...(sources.populateEnv && { populateEnv: true }),
    ...(sources.envPrefix !== undefined && { envPrefix: sources.envPrefix }),
    ...(ignored.length > 0 && { ignored }),
    ...(ambient.length > 0 && { ambient }),
    ...(variables.length > 0 && { variables: Object.fromEntries(variables) }),
    ...(Object.keys(replacements).length > 0 && { replacements }),
    root: nodeRule(top),
    ...(Object.keys(types).length > 0 && { types }),
  };
}
