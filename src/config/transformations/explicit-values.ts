import { errorAt } from "../../core/finding.js";
import { convertScalar, textScalar, type Json, type Literal } from "../../runtime/index.js";
import { firstLine } from "../../shape/doc.js";
import { scalarRule } from "../definition.js";
import { changeFitting } from "../model/constraint-tags.js";
import { readLiteral } from "../model/literal.js";
import type { OptionCase, OptionNode } from "../model/model.js";
import { mapOptions } from "../model/nodes.js";
import { hasEnumMember } from "../model/written-default.js";
import type { OptionsTransformation, TransformationContext } from "./transformation.js";

const LISTED_VALUE = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`[^`]*`|[^\s,|]+/g;

/** Values may be a JSON list, or stand side by side with commas, bars or spaces between. */
function listedTexts(text: string, node: OptionNode): string[] {
  const read = (written: string): Json | undefined => {
    const literal = readLiteral(written, (name) => hasEnumMember(node.cases, name));
    return literal?.rest.trim() === "" ? literal.value : undefined;
  };
  const whole = text.startsWith("[") ? read(text) : undefined;
  if (Array.isArray(whole)) return whole.map(String);
  return (firstLine(text).match(LISTED_VALUE) ?? []).map((written) => {
    const value = read(written);
    return typeof value === "string" ? value : written;
  });
}

function valueIn(form: OptionCase, text: string): Literal | undefined {
  const rule = scalarRule(form);
  const conversion = rule && convertScalar(textScalar(text), [rule]);
  const value = conversion && "value" in conversion ? conversion.value : undefined;
  if (typeof value === "bigint") return String(value);
  return typeof value === "string" || typeof value === "number" || typeof value === "boolean" ? value : undefined;
}

function applyList(node: OptionNode, name: "allowed" | "denied", { report }: TransformationContext): OptionNode {
  const tags = node.tags.filter((tag) => tag.name === name);
  if (tags.length === 0) return node;
  const texts = tags.flatMap(({ text }) => listedTexts(text, node));
  const values = new Map<string, Literal>();
  const cases = changeFitting(
    node.cases,
    ({ type }) => ["string", "number", "bigint", "boolean", "choice"].includes(type),
    (form) => {
      const fitting = texts.flatMap((text) => {
        const value = valueIn(form, text);
        if (value !== undefined && !values.has(text)) values.set(text, value);
        return value ?? [];
      });
      return { ...form, [name]: fitting };
    },
  );
  const misfit = texts.find((text) => !values.has(text));
  if (cases === undefined || texts.length === 0 || misfit !== undefined) {
    const found = misfit === undefined ? "none" : node.isSecret ? "another" : `"${misfit}"`;
    if (node.place)
      report(
        errorAt(
          node.place,
          "options-tag-invalid",
          `${node.key}: @${name} needs values that the key can take, but has ${found}`,
        ),
      );
    return node;
  }
  const listed = [...values.values()];
  if (name === "allowed") return { ...node, cases, allowed: listed };
  return { ...node, cases, denied: listed, allowed: node.allowed?.filter((value) => !listed.includes(value)) };
}

/** Applies `@allowed` and `@denied`. */
export const explicitValues: OptionsTransformation = {
  name: "explicit-values",
  transform: (model, context) =>
    mapOptions(model, (node) => applyList(applyList(node, "allowed", context), "denied", context)),
};
