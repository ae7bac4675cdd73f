import {
  alternativesOf,
  ANY,
  propertyOf,
  reachableFrom,
  type Data,
  type Definitions,
  type ObjectData,
  type Property,
} from "./data.js";
import { DEEPEST, outlineOf, Overlap } from "./overlap.js";
import { Subtyping } from "./subtype.js";

const DEPTHS = Array.from({ length: DEEPEST + 1 }, (_, depth) => depth);

/** How far a test looks into a type, and into some of its properties. `Infinity` is the whole check. */
interface Reach {
  readonly depth: number;
  readonly properties?: readonly (readonly [string, number])[];
  /** Whether the type only narrows the other. */
  readonly isNarrowing?: boolean;
}

interface Outlined {
  readonly outline: Data;
  /** The positions of those others whose values it would take. */
  readonly rivals: readonly number[];
  /** The positions of those that it only narrows. */
  readonly generalForms: readonly number[];
}

/** `"auto" | (string & {})` and `T | null` mean that the special case comes first and the general one takes the rest. */
function takesTheRest(general: Data, special: Data): boolean {
  if (general.kind === "parameter") return special.kind !== "parameter";
  if (general.kind === "reference") return !/^(reference|parameter|any)$/.test(special.kind);
  if (general.kind === "template") return special.kind === "literal";
  return general.kind === "primitive" && (special.kind === "template" || special.kind === "literal");
}

/** Works out how much of a case must be tested to keep out the values of the others. */
export class Outliner {
  private readonly definitions: Definitions;
  private readonly overlap: Overlap;
  private readonly subtyping: Subtyping;

  constructor(definitions: Definitions) {
    this.definitions = definitions;
    this.overlap = new Overlap(definitions, definitions);
    this.subtyping = new Subtyping(definitions, definitions);
  }

  /** Whether a test keeps out a case without looking inside any property. */
  rejectsAtOnce(test: Data, other: Data): boolean {
    return takesTheRest(other, test) || this.overlap.rejects(test, other, 1);
  }

  /** The test of a case. No type may be a ref. */
  outline(own: Data, others: readonly Data[]): Outlined {
    const reaches = others.map((other) => this.reachAgainst(own, other));
    return {
      outline: this.reaching(own, reaches),
      rivals: reaches.flatMap((reach, at) => (reach === undefined ? [at] : [])),
      generalForms: reaches.flatMap((reach, at) => (reach?.isNarrowing ? [at] : [])),
    };
  }

  private reaching(own: Data, reaches: readonly (Reach | undefined)[]): Data {
    const depth = Math.max(own.kind === "object" ? 1 : 0, ...reaches.map((reach) => reach?.depth ?? 0));
    const outline = this.cut(own, depth);
    if (outline.kind === "instance" && depth === 0) return { ...outline, fields: ANY };
    if (own.kind !== "object" || outline.kind !== "object") return outline;
    const deeper = reaches.flatMap((reach) => reach?.properties ?? []);
    const properties = own.properties.map((property) => {
      const depths = deeper.filter(([name]) => name === property.name).map(([, each]) => each);
      return { ...property, data: this.cut(property.data, Math.max(depth - 1, ...depths)) };
    });
    return { ...outline, properties };
  }

  private cut(data: Data, depth: number): Data {
    return depth === Infinity ? data : outlineOf(data, this.definitions, depth);
  }

  private reachAgainst(own: Data, other: Data): Reach | undefined {
    if (takesTheRest(other, own)) return { depth: 0 };
    const depth = DEPTHS.find((each) => this.overlap.rejects(own, other, each));
    if (depth === undefined) return this.reachAsSpecialForm(own, other);
    if (depth < 2 || own.kind !== "object") return { depth };
    const telling = own.properties.find((property) =>
      this.overlap.rejects({ ...own, properties: [property], indexes: [] }, other, depth),
    );
    return telling ? { depth: 1, properties: [[telling.name, depth - 1]] } : { depth };
  }

  /** A case that only narrows another wins the values that fit it, so what it narrows is tested exactly. */
  private reachAsSpecialForm(own: Data, other: Data): Reach | undefined {
    if (!this.subtyping.fits(own, other) || this.subtyping.fits(other, own)) return undefined;
    // The case of a value is asked for without guards.
    const isCheckable = (data: Data): boolean =>
      reachableFrom(data, this.definitions).every(({ kind }) => kind !== "parameter");
    if (own.kind !== "object" || other.kind !== "object" || own.indexes.length + other.indexes.length > 0)
      return isCheckable(own) ? { depth: Infinity, isNarrowing: true } : undefined;
    const narrowed = own.properties.map((property) => ({ property, depth: this.depthOfNarrowing(property, other) }));
    if (narrowed.some(({ property, depth }) => depth === Infinity && !isCheckable(property.data))) return undefined;
    return { depth: 1, properties: narrowed.map(({ property, depth }) => [property.name, depth]), isNarrowing: true };
  }

  private depthOfNarrowing({ name, data }: Property, general: ObjectData): number {
    const wider = alternativesOf(propertyOf(general, name)?.data ?? data, this.definitions);
    const leftOut = wider.filter((member) => !this.subtyping.fits(member, data));
    const isEnough = (depth: number): boolean => leftOut.every((member) => this.overlap.rejects(data, member, depth));
    // An outline grows by the size of a union at each level, and the whole check is there already.
    return [0, 1].find(isEnough) ?? Infinity;
  }
}
