import type { SignatureView } from "../../compiler/package-views/signature-view.js";
import type { Comparison } from "./context.js";
import { below, doubted, isHarmful, overruled, type Difference } from "./difference.js";
import { READ, type Flow } from "./flow.js";
import { harmToReaders, harmToSuppliers } from "./harm.js";
import { isNewlyDeprecated } from "./modifiers.js";
import { compareParameters, parameterAt } from "./parameters.js";
import { compareResults } from "./results.js";
import { compareSignature, type SignatureRole } from "./signature.js";
import { alignedWith, bindTypeParameters, compareTypeParameters } from "./type-parameters.js";

/** The new overload that answers for an old one, if any does. */
interface Successor {
  readonly partner: SignatureView | undefined;
  readonly found: Difference[];
}

function isGeneric({ typeParameters }: SignatureView): boolean {
  return typeParameters.length > 0;
}

/** Compares the overloads of one function. A call goes to the first that takes it, so order matters where they overlap. */
class OverloadComparison {
  private readonly comparison: Comparison;
  private readonly olds: readonly SignatureView[];
  private readonly news: readonly SignatureView[];
  private readonly flow: Flow;
  private readonly role: SignatureRole;
  /** The old overload that each unchanged new one is. */
  private readonly twins = new Map<SignatureView, SignatureView>();

  constructor(
    comparison: Comparison,
    olds: readonly SignatureView[],
    news: readonly SignatureView[],
    flow: Flow,
    role: SignatureRole,
  ) {
    this.comparison = comparison;
    this.olds = olds;
    this.news = news;
    this.flow = flow;
    this.role = role;
  }

  run(): Difference[] {
    const { olds, news, twins } = this;
    olds.forEach((old, index) => {
      const candidates = [...news.slice(index, index + 1), ...news];
      const twin = candidates.find(
        (current) =>
          !twins.has(current) &&
          current.parameters.length === old.parameters.length &&
          this.compare(old, current).length === 0,
      );
      if (twin) twins.set(twin, old);
    });
    const used = new Set(twins.keys());
    const differences = olds.flatMap((old) => {
      const { partner, found } = this.follow(old, used);
      if (partner) used.add(partner);
      const isDeprecated = partner !== undefined && this.isDeprecatedAlone(old, partner);
      return isDeprecated ? [...found, { kind: "deprecated", signature: old, route: [] } as const] : found;
    });
    for (const added of news.filter((current) => !used.has(current)))
      differences.push(...this.addition(added), ...this.diverted(added));
    return differences;
  }

  private compare(old: SignatureView, current: SignatureView): Difference[] {
    return compareSignature(this.comparison, old, current, this.flow, this.role);
  }

  /** Where all overloads are deprecated, the function is, and that is reported instead. */
  private isDeprecatedAlone(old: SignatureView, current: SignatureView): boolean {
    if (this.olds.length < 2 || !isNewlyDeprecated(old, current)) return false;
    return this.news.some(({ marks }) => !marks.includes("deprecated"));
  }

  /** An implementation of the old overloads may well fit one more. What was no function has none. */
  private addition(overload: SignatureView): Difference[] {
    const addition: Difference = { kind: "overload-added", overload, route: [], harm: harmToSuppliers(this.flow) };
    return this.olds.length > 0 ? doubted([addition], { withoutWitness: "compatible" }) : [addition];
  }

  /** Whether anyone receives what the overloads return. */
  private get hasReadResults(): boolean {
    return this.flow.reads && !this.role.isOfClass;
  }

  /** Whether every call of `old` is one that `current` takes. */
  private takesAll(old: SignatureView, current: SignatureView): boolean {
    const generics = alignedWith(old.typeParameters, current.typeParameters);
    bindTypeParameters(this.comparison, old.typeParameters, generics, true);
    const constraints = compareTypeParameters(this.comparison, old.typeParameters, generics, READ, old).filter(
      ({ kind }) => kind === "constraint-narrowed",
    );
    return ![...constraints, ...compareParameters(this.comparison, old, current, READ)].some(isHarmful);
  }

  /** A new overload takes some calls away from a later, wider one, and may answer them otherwise. */
  private diverted(added: SignatureView): Difference[] {
    const { comparison, news, twins } = this;
    const tookIt = (old: SignatureView): boolean =>
      added.parameters.every(({ type, arity }, index) => {
        const wanted = parameterAt(old, index)?.type;
        return arity !== "required" || (wanted !== undefined && comparison.fits(type, wanted, "new"));
      });
    const old = this.hasReadResults ? this.olds.find(tookIt) : undefined;
    if (old === undefined || !news.slice(news.indexOf(added)).some((later) => twins.get(later) === old)) return [];
    const harmful = comparison
      .compare(old.returnType, added.returnType, READ)
      .filter(({ harm, kind }) => harm?.victim === "reader" && kind !== "case-removed");
    return below(
      { at: "return", signature: added, type: old.returnType },
      harmful.map((difference) => overruled(difference, { withoutWitness: "unreported" })),
    );
  }

  /** Where the calls of one old overload go now, and how that differs. */
  private follow(old: SignatureView, used: ReadonlySet<SignatureView>): Successor {
    const { olds, news, twins } = this;
    const twin = news.find((current) => twins.get(current) === old);
    const cameFirstBefore = (current: SignatureView): boolean =>
      olds.slice(0, olds.indexOf(old)).some((earlier) => twins.get(current) === earlier);
    const ahead = news.slice(0, twin ? news.indexOf(twin) : undefined);
    const taker = ahead.find((current) => !(twin && cameFirstBefore(current)) && this.takesAll(old, current));
    if (twin) return { partner: twin, found: taker ? this.shadowing(old, taker) : [] };
    if (taker === undefined) return this.nearest(old, used);
    const found = this.compare(old, taker);
    // Calls that another overload already took do not become more possible.
    return { partner: taker, found: twins.has(taker) ? found.filter(isHarmful) : found };
  }

  /** An overload is unchanged, but one ahead of it now takes its calls. */
  private shadowing(old: SignatureView, taker: SignatureView): Difference[] {
    if (!this.hasReadResults) return [];
    const harmful = compareResults(this.comparison, old, taker, READ).filter(isHarmful);
    return isGeneric(old) || isGeneric(taker) ? doubted(harmful, { withoutWitness: "unreported" }) : harmful;
  }

  /** No overload takes all the calls of this one, so its new version is one that reads the same, or else the one that differs least. */
  private nearest(old: SignatureView, used: ReadonlySet<SignatureView>): Successor {
    const harmsIn = ({ found }: Successor): number => found.filter(isHarmful).length;
    const free = this.news.filter((current) => !used.has(current));
    const alike = free.filter(({ text }) => text === old.text);
    const [closest] = (alike.length > 0 ? alike : free)
      .map((current): Successor => ({ partner: current, found: this.compare(old, current) }))
      .sort((a, b) => harmsIn(a) - harmsIn(b) || a.found.length - b.found.length);
    const removal: Difference = { kind: "overload-removed", signature: old, route: [], harm: harmToReaders(this.flow) };
    const found = closest?.found ?? [removal];
    return {
      partner: closest?.partner,
      found: this.mayBeRerouted(old) ? doubted(found, { withoutWitness: "undecided" }) : found,
    };
  }

  /** Inference may well send a call to another overload, or to one signature that has taken the place of several. */
  private mayBeRerouted(old: SignatureView): boolean {
    const { olds, news, twins } = this;
    if (news.length > 1) return [old, ...news].some(isGeneric);
    return olds.length > 1 && news.some((only) => isGeneric(only) && !twins.has(only));
  }
}

export function compareOverloads(
  comparison: Comparison,
  before: readonly SignatureView[],
  after: readonly SignatureView[],
  flow: Flow,
  role: SignatureRole = {},
): Difference[] {
  const visible = (signatures: readonly SignatureView[]): SignatureView[] =>
    signatures
      .filter(({ marks }) => signatures.length === 1 || !marks.includes("internal"))
      .flatMap(({ variants }) => variants);
  const [olds, news] = [visible(before), visible(after)];
  const [[old], [current]] = [olds, news];
  if (old && current && olds.length === 1 && news.length === 1)
    return compareSignature(comparison, old, current, flow, role);
  return new OverloadComparison(comparison, olds, news, flow, role).run();
}
