import { errorAt, type Finding } from "../../core/finding.js";
import {
  addValue,
  collectLayer,
  collectorFor,
  convertScalar,
  evaluate,
  rawFromValue,
  resolveKey,
  wholeToken,
  type Json,
  type Rule,
} from "../../runtime/index.js";
import { tagTexts } from "../../shape/doc.js";
import { linkedRules, nodeRule, scalarRule } from "../definition.js";
import type { ModelWithFindings } from "../model/build-model.js";
import type { OptionNode, OptionsModel } from "../model/model.js";
import { childFor, isJsonList, mapOptions } from "../model/nodes.js";

/** A default as a file would spell it: `5432` for `"5432"`, and an enum member's value for its name. */
function canonical(value: Json, node: OptionNode | undefined): Json {
  if (node === undefined || value === null) return value;
  if (isJsonList(value)) return value.map((item, index) => canonical(item, childFor(node, String(index))));
  if (typeof value === "object")
    return Object.fromEntries(
      Object.entries(value).map(([name, item]) => [name, canonical(item, childFor(node, name))]),
    );
  const raw = rawFromValue(value);
  const rules = node.cases.flatMap((form) => scalarRule(form) ?? []);
  const conversion =
    raw.kind === "scalar" && !rules.some(({ format }) => format) ? convertScalar(raw, rules) : undefined;
  const converted = conversion && "value" in conversion ? conversion.value : undefined;
  return typeof converted === "string" ||
    typeof converted === "boolean" ||
    (typeof converted === "number" && Number.isFinite(converted))
    ? converted
    : value;
}

/** Asks the loader itself, so that no default is accepted here and refused there. */
function problemWithDefault(node: OptionNode, value: Json, types: Readonly<Record<string, Rule>>): string | undefined {
  const name = node.key || "the root";
  const rule = nodeRule({ ...node, default: undefined, deprecated: undefined, isOptional: true });
  const collector = collectorFor({ files: [], types, root: { type: "object", keys: { [name]: rule } } });
  const source = { label: "@default" };
  collectLayer(collector, source, () =>
    addValue(collector, resolveKey(collector, [wholeToken(name)]), rawFromValue(value), { source }),
  );
  const { problems } = evaluate({ ...collector, isPartial: !isJsonList(value) });
  return problems.find(({ id }) => id !== "config-key-deprecated")?.message;
}

/** Refuses the project's defaults that break their own rules, and turns a dependency's into prose. */
export function settleDefaults(unsettled: OptionsModel): ModelWithFindings {
  const findings: Finding[] = [];
  const types = linkedRules(unsettled);
  const model = mapOptions(unsettled, (node) => {
    if (node.default === undefined) return node;
    const problem = problemWithDefault(node, node.default, types);
    if (problem === undefined) return { ...node, default: canonical(node.default, node) };
    if (node.place)
      findings.push(
        errorAt(node.place, "options-default-invalid", `the default breaks the key's own rules: ${problem}`),
      );
    return { ...node, default: undefined, defaultNote: tagTexts(node, "default", "defaultValue")[0] };
  });
  return { model, findings };
}
