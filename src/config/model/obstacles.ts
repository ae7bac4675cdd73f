import type { Place } from "../../core/finding.js";
import { alternativesOf } from "../../shape/discriminant.js";
import type { ObjectShape, PropertyShape, Shape, ShapeDefinitions } from "../../shape/shape.js";

/** Why a value cannot come from text. */
export interface Obstacle {
  readonly reason: string;
  /** The required members that lead to the cause. */
  readonly path?: readonly string[];
  readonly place?: Place | undefined;
}

const KEY_KINDS = new Set(["string", "number", "bigint", "boolean", "literal", "bigint-literal", "template"]);

/** Knows which shapes of one declaration cannot come from text. */
export class Obstacles {
  private readonly definitions: ShapeDefinitions;
  private readonly byId = new Map<string, Obstacle>();

  /** Types may refer to each other, so each is taken to be fine until a pass finds otherwise. */
  constructor(definitions: ShapeDefinitions) {
    this.definitions = definitions;
    const deepestFirst = Object.entries(definitions).reverse();
    for (let known = -1; known !== this.byId.size;) {
      known = this.byId.size;
      for (const [id, shape] of deepestFirst) {
        const obstacle = this.byId.get(id) ?? this.of(shape);
        if (obstacle) this.byId.set(id, obstacle);
      }
    }
  }

  mayBeAbsent({ isOptional, shape }: PropertyShape): boolean {
    return (
      isOptional ||
      alternativesOf(shape, this.definitions).some(({ kind }) => kind === "undefined" || kind === "unknown")
    );
  }

  ofProperty(property: PropertyShape): Obstacle | undefined {
    return property.isComputed ? { reason: "it is computed by a getter" } : this.of(property.shape);
  }

  of(shape: Shape): Obstacle | undefined {
    switch (shape.kind) {
      case "function":
      case "symbol":
        return { reason: `it is a ${shape.kind}` };
      case "undefined":
      case "never":
        return { reason: "it has no values" };
      case "instance":
        return { reason: `it is an instance of ${shape.origin.name}` };
      case "opaque":
        return { reason: shape.reason };
      case "parameter":
        return shape.default ? this.of(shape.default) : { reason: `its type is the parameter ${shape.parameter}` };
      case "ref":
        return this.byId.get(shape.id);
      case "array":
      case "set":
        return shape.item.kind === "never" ? undefined : this.of(shape.item);
      case "map":
        return alternativesOf(shape.key, this.definitions).some(({ kind }) => KEY_KINDS.has(kind))
          ? this.of(shape.value)
          : { reason: "its keys are not text or numbers" };
      case "tuple":
        if (shape.elements.slice(0, -1).some(({ arity }) => arity === "rest"))
          return { reason: "it is a tuple with items after its rest" };
        return shape.elements.flatMap(
          ({ arity, shape: element }) => (arity === "required" && this.of(element)) || [],
        )[0];
      case "union": {
        const obstacles = shape.members
          .filter(({ kind }) => kind !== "undefined" && kind !== "null")
          .map((member) => this.of(member));
        if (obstacles.length === 0)
          return shape.members.some(({ kind }) => kind === "null") ? undefined : { reason: "it has no values" };
        return obstacles.includes(undefined) ? undefined : obstacles[0];
      }
      case "object":
        return this.ofObject(shape);
      default:
        return undefined;
    }
  }

  private ofObject({ properties, indexes }: ObjectShape): Obstacle | undefined {
    for (const property of properties) {
      const obstacle = this.ofProperty(property);
      if (obstacle && !this.mayBeAbsent(property)) {
        return {
          reason: obstacle.reason,
          path: [property.name, ...(obstacle.path ?? [])],
          place: obstacle.place ?? property.place,
        };
      }
    }
    const entries = indexes.filter(({ value }) => value.kind !== "never").map(({ value }) => this.of(value));
    return properties.length === 0 && !entries.includes(undefined) ? entries[0] : undefined;
  }
}
