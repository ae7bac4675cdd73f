import {
  BYTES_PATTERN,
  DATE_PATTERN,
  DURATION_PATTERN,
  emailPattern,
  hostnamePattern,
  URL_PATTERN,
  UUID_PATTERN,
  type Json,
} from "../../runtime/index.js";
import { readLiteral } from "../model/literal.js";
import type { OptionCase, OptionNode, OptionsModel } from "../model/model.js";
import { choiceValues, linkTargets, type LinkTarget } from "../model/nodes.js";
import { shownDefault } from "../model/shown-values.js";
import { optionsTree } from "../model/tree.js";
import { withFormerNodes } from "./former-nodes.js";

// Formats are written as the loader's own patterns, and unions as `anyOf`, so that the schema agrees with the loader
// and compiles in Ajv's strict mode with no plugin.

interface Schema {
  readonly [keyword: string]: Json | Schema | readonly Schema[] | undefined;
}

const FORMAT_PATTERNS = {
  url: URL_PATTERN,
  email: emailPattern(),
  hostname: hostnamePattern(),
  uuid: UUID_PATTERN,
  duration: DURATION_PATTERN,
  bytes: BYTES_PATTERN,
} as const;
const WHOLE_NUMBER_PATTERN = "^[+-]?\\d+$";
const NUMBER_PATTERN = "^[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?$";

function anyOf(schemas: readonly Schema[]): Schema {
  if (schemas.length === 0) return { not: {} };
  return schemas.length === 1 ? { ...schemas[0] } : { anyOf: schemas };
}

function textSchema(...all: readonly (string | undefined)[]): Schema {
  const [pattern, ...others] = all.filter((candidate) => candidate !== undefined);
  return { type: "string", pattern, allOf: others.length > 0 ? others.map((other) => textSchema(other)) : undefined };
}

function scalarSchemas(form: OptionCase): Schema[] {
  const { type, format, integer, minLength, maxLength, pattern, template } = form;
  const bounds = {
    minimum: form.minimum === undefined ? undefined : Number(form.minimum),
    maximum: form.maximum === undefined ? undefined : Number(form.maximum),
  };
  const isQuantity = format === "duration" || format === "bytes";
  switch (type) {
    case "string":
      return [
        {
          ...textSchema(pattern, template?.pattern, format && !isQuantity ? FORMAT_PATTERNS[format] : undefined),
          minLength,
          maxLength,
        },
      ];
    case "number":
      return [
        { type: integer ? "integer" : "number", ...bounds },
        ...(isQuantity ? [textSchema(FORMAT_PATTERNS[format])] : []),
      ];
    case "bigint":
      return [{ type: "integer", ...bounds }, textSchema(WHOLE_NUMBER_PATTERN)];
    case "date":
      return [textSchema(DATE_PATTERN)];
    case "url":
      return [textSchema(FORMAT_PATTERNS.url)];
    case "choice":
      return [{ enum: choiceValues(form) }];
    default:
      return [type === "unknown" ? {} : { type }];
  }
}

class SchemaWriter {
  private readonly targets: ReadonlyMap<string, LinkTarget>;
  private readonly isInDefinitions: boolean;

  constructor(targets: ReadonlyMap<string, LinkTarget>, isInDefinitions: boolean) {
    this.targets = targets;
    this.isInDefinitions = isInDefinitions;
  }

  /** One definition refers to another, or types that all contain each other would each be written many times. */
  private casesOf({ cases }: OptionNode): Schema {
    if (!this.isInDefinitions) return this.cases(cases);
    const anchorOf = ({ anchors }: OptionCase): string | undefined =>
      anchors?.findLast((name) => this.targets.has(name));
    const links = [...new Set(cases.flatMap((form) => anchorOf(form) ?? []))].map((to): OptionCase => ({
      type: "link",
      to,
    }));
    return this.cases([...cases.filter((form) => anchorOf(form) === undefined), ...links]);
  }

  cases(cases: readonly OptionCase[]): Schema {
    return anyOf(cases.flatMap((form) => this.form(form)));
  }

  node(node: OptionNode): Schema {
    if (node.isInternal) return this.casesOf(node);
    const { description, deprecated, isSecret, defaultNote } = node;
    const notes = [
      description,
      deprecated === undefined ? "" : `Deprecated. ${deprecated}`.trim(),
      defaultNote && !isSecret ? `Default: ${defaultNote}` : "",
    ];
    const examples = (isSecret ? [] : node.examples).flatMap((text) => {
      const literal = readLiteral(text);
      return literal?.rest.trim() === "" ? [literal.value] : [];
    });
    return {
      description: notes.filter(Boolean).join("\n\n") || undefined,
      ...this.casesOf(node),
      default: shownDefault(node),
      examples: examples.length > 0 ? examples : undefined,
      deprecated: deprecated === undefined ? undefined : true,
      writeOnly: isSecret || undefined,
    };
  }

  private form(form: OptionCase): Schema[] {
    const { type, to = "", allowed, denied } = form;
    if (type === "link") return [this.targets.has(to) ? { $ref: `#/$defs/${to}` } : {}];
    if (type === "array" || type === "set") return this.list(form);
    if (type === "object" || type === "map") return [this.object(form)];
    const spellings = (values: readonly Json[]): Json[] =>
      type === "bigint" ? [...values, ...values.map(Number)] : [...values];
    if (allowed?.length === 0) return [];
    const schemas = allowed ? [{ enum: spellings(allowed) }] : scalarSchemas(form);
    return denied?.length ? schemas.map((schema) => ({ ...schema, not: { enum: spellings(denied) } })) : schemas;
  }

  private list({ children = [], minItems, maxItems }: OptionCase): Schema[] {
    const positions = children.filter(({ role }) => role === "position");
    const item = children.find(({ role }) => role === "item");
    const required = positions.filter(({ isOptional }) => !isOptional).length;
    if (item || positions.length === 0) {
      // Strict mode has no way to write a tuple with a rest, so there any item may have any of the types.
      const items = item && anyOf(children.map((child) => this.node(child)));
      return [{ type: "array", items, minItems: minItems ?? (required || undefined), maxItems }];
    }
    const [least, most] = [Math.max(required, minItems ?? 0), Math.min(positions.length, maxItems ?? Infinity)];
    return Array.from({ length: most - least + 1 }, (_, extra) => {
      const prefixItems = positions.slice(0, least + extra).map((position) => this.node(position));
      return {
        type: "array",
        prefixItems: prefixItems.length > 0 ? prefixItems : undefined,
        minItems: prefixItems.length,
        maxItems: prefixItems.length,
      };
    });
  }

  private object({ children = [], entryKey }: OptionCase): Schema {
    const named = children.filter(({ role }) => role !== "entry");
    const entry = children.find(({ role }) => role === "entry");
    const nameSchema = (form: OptionCase): Schema => {
      if (form.type === "choice") return { enum: choiceValues(form).map(String) };
      if (form.type === "boolean") return { enum: ["true", "false"] };
      if (form.type === "bigint") return textSchema(WHOLE_NUMBER_PATTERN);
      return textSchema(form.type === "number" ? NUMBER_PATTERN : form.template?.pattern);
    };
    const declared = named.length > 0 ? [{ enum: named.map(({ name }) => name) }] : [];
    return {
      type: "object",
      properties:
        named.length > 0 ? Object.fromEntries(named.map((child) => [child.name, this.node(child)])) : undefined,
      propertyNames: entryKey && anyOf([...entryKey.map(nameSchema), ...declared]),
      additionalProperties: entry ? this.node(entry) : false,
    };
  }
}

function withSchemaKey(top: OptionNode): OptionNode {
  const key: OptionNode = { ...top, role: "property", name: "$schema", cases: [{ type: "string" }], isInternal: true };
  return {
    ...top,
    cases: top.cases.map((form) => (form.children ? { ...form, children: [key, ...form.children] } : form)),
  };
}

/** JSON Schema 2020-12 for one file. Nothing is `required`, as another source may supply it. */
export function renderSchema(model: OptionsModel, title: string): string {
  const targets = linkTargets(model);
  const [writer, definer] = [new SchemaWriter(targets, false), new SchemaWriter(targets, true)];
  const schema: Schema = {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    title,
    ...writer.node(withSchemaKey(withFormerNodes(optionsTree(model).top, model.replacements))),
    $defs:
      targets.size > 0
        ? Object.fromEntries(Array.from(targets, ([anchor, { cases }]) => [anchor, definer.cases(cases)]))
        : undefined,
  };
  return `${JSON.stringify(schema, undefined, 2)}\n`;
}
