import type { OptionsModel } from "../config/model/model.js";
import { isJsonObject, type JsonObject } from "../core/read.js";
import { checkPlainData, refuse } from "./values.js";

type Fields = Readonly<Record<string, "string" | "boolean" | "list" | "object">>;

const MODEL: Fields = { roots: "list", replacements: "object", sources: "object" };
const ROOT: Fields = { type: "object", section: "string", node: "object", leftOut: "list" };
const NODE: Fields = {
  role: "string",
  name: "string",
  key: "string",
  description: "string",
  tags: "list",
  cases: "list",
  isOptional: "boolean",
  isSecret: "boolean",
  isInternal: "boolean",
  formerKeys: "list",
  examples: "list",
  enrichments: "object",
};

function checkFields(subject: string, value: unknown, fields: Fields): JsonObject {
  if (!isJsonObject(value)) return refuse(subject, value, `an object with ${Object.keys(fields).join(", ")}`);
  for (const [name, kind] of Object.entries(fields)) {
    const field = value[name];
    const found = Array.isArray(field) ? "list" : field === null ? "null" : typeof field;
    if (found !== kind) refuse(`${subject}.${name}`, field, kind === "object" ? "an object" : `a ${kind}`);
  }
  return value;
}

function itemsOf(subject: string, list: unknown): (readonly [string, unknown])[] {
  if (!Array.isArray(list)) return refuse(subject, list, "a list");
  return list.map((item: unknown, index) => [`${subject}[${index}]`, item]);
}

function checkNode(subject: string, node: unknown): void {
  for (const [at, form] of itemsOf(`${subject}.cases`, checkFields(subject, node, NODE)["cases"])) {
    const { children = [] } = checkFields(at, form, { type: "string" });
    for (const [childAt, child] of itemsOf(`${at}.children`, children)) checkNode(childAt, child);
  }
}

/** Catches a broken model at the transformation that made it, rather than in whatever reads it next. */
export function assertModel(model: unknown): asserts model is OptionsModel {
  const { roots } = checkFields("model", model, MODEL);
  checkPlainData("model", model);
  for (const [at, root] of itemsOf("model.roots", roots)) checkNode(`${at}.node`, checkFields(at, root, ROOT)["node"]);
}
