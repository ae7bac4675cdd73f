import { quote } from "../../core/source-text.js";
import { resolveShape, type Declaration, type ObjectShape, type Shape, type TypeOrigin } from "../../shape/shape.js";
import { ANY, unionOf, type Data, type Instance } from "./data.js";

/** A larger union is defined once, however often it is mentioned. */
const MOST_INLINE_MEMBERS = 6;

function instanceOf(origin: TypeOrigin, ancestors: readonly string[] = [], fields = ANY, isSealed = false): Instance {
  return { kind: "instance", origin, ancestors, fields, isSealed };
}

/** Reduces shapes to what exists at run time. Comments and positions go too, so that they invalidate no later step. */
export class Lowering {
  readonly definitions: { readonly name: string | undefined; data: Data }[] = [];
  /** Why parts of the type cannot be checked in full. */
  readonly gaps = new Set<string>();
  private readonly source: Pick<Declaration, "definitions" | "typeParameters">;
  private readonly indexes = new Map<string, number>();

  constructor(source: Pick<Declaration, "definitions" | "typeParameters">) {
    this.source = source;
  }

  lower(shape: Shape): Data {
    switch (shape.kind) {
      case "unknown":
        return ANY;
      case "never":
        return { kind: "never" };
      case "null":
      case "undefined":
        return { kind: "literal", type: shape.kind, code: shape.kind, text: shape.kind };
      case "literal": {
        const [type, text] = [typeof shape.value, String(shape.value)];
        return {
          kind: "literal",
          type,
          text,
          code: type === "string" ? quote(text) : text,
          member: shape.member?.name,
          enum: shape.member?.enum.name,
        };
      }
      case "bigint-literal":
        return { kind: "literal", type: "bigint", code: `${shape.digits}n`, text: shape.digits };
      case "template":
        return { kind: "template", text: shape.text, pattern: shape.pattern };
      case "date":
        return instanceOf({ name: "Date" });
      case "url":
        return instanceOf({ name: "URL" });
      case "array":
      case "set":
        return { kind: shape.kind, item: this.lower(shape.item) };
      case "map":
        return { kind: "map", key: this.lower(shape.key), value: this.lower(shape.value) };
      case "tuple":
        return {
          kind: "tuple",
          elements: shape.elements.map((at) => ({ data: this.lower(at.shape), arity: at.arity })),
        };
      case "union": {
        const union = unionOf(shape.members.map((member) => this.lower(member)));
        return shape.members.length > MOST_INLINE_MEMBERS
          ? this.define(JSON.stringify(union), () => union, shape.name ?? "Anonymous")
          : union;
      }
      case "parameter": {
        const index = this.source.typeParameters.findIndex(({ name }) => name === shape.parameter);
        return index < 0 ? ANY : { kind: "parameter", index };
      }
      case "object":
        if (shape.isAnyObject) return { kind: "reference" };
        return shape.class?.exportPath
          ? instanceOf(shape.class, shape.ancestors, this.object(shape))
          : this.object(shape);
      case "instance": {
        const members = shape.members && resolveShape(shape.members, this.source.definitions);
        const fields =
          shape.members?.kind === "ref" && members?.kind === "object"
            ? this.define(shape.members.id, () => this.object(members))
            : undefined;
        if (shape.isConstructible && shape.origin.exportPath)
          return instanceOf(shape.origin, shape.ancestors, fields, shape.isSealed);
        this.gaps.add(`${shape.origin.name} is not a class that the project exports, so it cannot be recognised`);
        return fields ?? { kind: "reference" };
      }
      case "opaque":
        this.gaps.add(`a member passes whatever it holds, because ${shape.reason}`);
        return ANY;
      case "ref":
        return this.define(shape.id, () => this.lower(resolveShape(shape, this.source.definitions)));
      default:
        return { kind: "primitive", type: shape.kind };
    }
  }

  private define(id: string, read: () => Data, name: string = id.replace(/~\d+$/, "")): Data {
    const known = this.indexes.get(id);
    if (known !== undefined) return { kind: "ref", index: known };
    const definition = { name: name === "Anonymous" ? undefined : name, data: ANY };
    const index = this.definitions.push(definition) - 1;
    this.indexes.set(id, index);
    definition.data = read();
    return { kind: "ref", index };
  }

  private object({ properties, indexes }: ObjectShape): Data {
    return {
      kind: "object",
      properties: properties.map(({ name, shape, isOptional }) => ({ name, data: this.lower(shape), isOptional })),
      indexes: indexes.map(({ key, value }) => ({ key: this.lower(key), value: this.lower(value) })),
    };
  }
}
