import { propertyOf, resolve, type Data, type Definitions, type ObjectData } from "./data.js";
import { isInstanceOf } from "./overlap.js";

/** Decides whether every value of a type from one union is a value of a type from another. In doubt, it is not. */
export class Subtyping {
  private readonly sources: Definitions;
  private readonly targets: Definitions;
  /** Pairs that are being compared, or were found to fit, in the order in which that was assumed. */
  private readonly assumed = new Set<string>();
  private readonly refuted = new Set<string>();

  constructor(sources: Definitions, targets: Definitions) {
    this.sources = sources;
    this.targets = targets;
  }

  fits(source: Data, target: Data): boolean {
    if (source.kind !== "ref" && target.kind !== "ref") return this.compare(source, target);
    const pair = JSON.stringify([source, target]);
    if (this.refuted.has(pair) || this.assumed.has(pair)) return !this.refuted.has(pair);
    const before = this.assumed.size;
    this.assumed.add(pair);
    if (this.compare(resolve(source, this.sources), resolve(target, this.targets))) return true;
    for (const conclusion of [...this.assumed].slice(before)) this.assumed.delete(conclusion);
    this.refuted.add(pair);
    return false;
  }

  private compare(source: Data, target: Data): boolean {
    if (target.kind === "any" || source.kind === "never") return true;
    if (source.kind === "union") return source.members.every((member) => this.fits(member, target));
    switch (target.kind) {
      case "union":
        return target.members.some((member) => this.fits(source, member));
      case "literal":
        return source.kind === "literal" && source.code === target.code;
      case "primitive":
        if (source.kind === "template") return target.type === "string";
        return (source.kind === "literal" || source.kind === "primitive") && source.type === target.type;
      case "template":
        if (source.kind === "template") return source.pattern === target.pattern;
        return (
          source.kind === "literal" && source.type === "string" && new RegExp(target.pattern, "u").test(source.text)
        );
      case "array":
        if (source.kind === "tuple") return source.elements.every(({ data }) => this.fits(data, target.item));
        return source.kind === "array" && this.fits(source.item, target.item);
      case "set":
        return source.kind === "set" && this.fits(source.item, target.item);
      case "map":
        return source.kind === "map" && this.fits(source.key, target.key) && this.fits(source.value, target.value);
      case "tuple":
        return (
          source.kind === "tuple" &&
          source.elements.length === target.elements.length &&
          source.elements.every(
            ({ data, arity }, at) => target.elements[at]?.arity === arity && this.fits(data, target.elements[at].data),
          )
        );
      case "instance":
        return source.kind === "instance" && isInstanceOf(source, target) && this.fits(source.fields, target.fields);
      case "object":
        if (source.kind === "instance") return this.fits(source.fields, target);
        return source.kind === "object" && this.objectFits(source, target);
      case "parameter":
        return source.kind === "parameter" && source.index === target.index;
      case "reference":
        return /^(reference|object|instance|array|tuple|set|map)$/.test(source.kind);
      default:
        return false;
    }
  }

  private objectFits(source: ObjectData, target: ObjectData): boolean {
    const values = [...source.properties.map(({ data }) => data), ...source.indexes.map(({ value }) => value)];
    return (
      target.indexes.every((index) => values.every((value) => this.fits(value, index.value))) &&
      target.properties.every(({ name, data, isOptional }) => {
        const own = propertyOf(source, name);
        if (own) return (isOptional || !own.isOptional) && this.fits(own.data, data);
        return isOptional && source.indexes.every(({ value }) => this.fits(value, data));
      })
    );
  }
}
