import { describePlace, errorAt, type Finding } from "../../core/finding.js";
import { SYSTEM_VARIABLES, variableName } from "../../keys/spelling.js";
import { isWildcardToken, splitKey } from "../../keys/tokens.js";
import { ambientKeys, type AmbientKey } from "../model/ambient.js";
import type { OptionNode, OptionsModel } from "../model/model.js";
import { isGroup, nodesUnder } from "../model/nodes.js";
import { namedVariablesOf } from "../model/sources.js";
import { optionsTree } from "../model/tree.js";

function clashFinding([first, second]: readonly [OptionNode, OptionNode]): Finding {
  const other = first.place ? `, also declared at ${describePlace(first.place)}` : "";
  const message = `two options have the key ${second.key || "at the top"}${other}; rename one, or bind it to another section`;
  return errorAt(second.place ?? first.place, "options-key-duplicate", message);
}

function variableFindings(nodes: readonly OptionNode[], prefix: string | undefined): Finding[] {
  const findings: Finding[] = [];
  const owners = new Map<string, OptionNode>();
  const claims = nodes.flatMap((node) =>
    (node.variable === undefined ? [undefined] : namedVariablesOf(node)).map((variable) => ({ node, variable })),
  );
  for (const { node, variable } of claims) {
    const { key, place } = node;
    const path = splitKey(key);
    const name = variable ?? variableName(path, prefix);
    const rival = owners.get(name);
    owners.set(name, node);
    if (place === undefined) continue;
    if (variable !== undefined && path.some(isWildcardToken)) {
      findings.push(
        errorAt(
          place,
          "options-tag-invalid",
          `${key}: @env names one variable, but this key is in every item; move the tag to the list or dictionary`,
        ),
      );
    } else if (SYSTEM_VARIABLES.includes(name.toUpperCase()) && !isGroup(node)) {
      const remedy =
        variable === undefined
          ? "set config.envPrefix, name another with @env, or move it into a section"
          : "name another";
      findings.push(
        errorAt(
          place,
          "options-variable-reserved",
          `the variable of ${key} is ${name}, which the system sets; ${remedy}`,
        ),
      );
    } else if (rival && rival.key !== key) {
      const severity = (variable ?? rival.variable) === undefined ? "warning" : "error";
      findings.push({
        id: "options-variable-duplicate",
        severity,
        place,
        message: `${rival.key} and ${key} share the variable ${name}; rename one, or give it its own with @env`,
      });
    }
  }
  return findings;
}

function ambientFinding({ variable, key: { key, place }, isDemoted }: AmbientKey): Finding[] {
  const effect = isDemoted ? `fills ${key} where no file does` : `overrides ${key}`;
  const message = `${variable}, which a system may set by itself, ${effect}; set config.envPrefix, or write @env ${variable} if that is meant`;
  return place ? [{ id: "options-variable-ambient", severity: "warning", place, message }] : [];
}

/** Keys and variables that two options claim, or that belong to the system. */
export function checkKeys(model: OptionsModel): Finding[] {
  const { top, clashes } = optionsTree(model);
  const { variables, dotenv, envPrefix } = model.sources;
  return [
    ...clashes.map(clashFinding),
    ...ambientKeys(top, model.sources).flatMap(ambientFinding),
    ...(variables || dotenv ? variableFindings(nodesUnder(top), envPrefix) : []),
  ];
}
