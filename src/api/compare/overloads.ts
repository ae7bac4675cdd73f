import type { SignatureView } from "../../compiler/package-views/signature-view.js";
import type { Comparison } from "./context.js";
import { below, doubted, isHarmful, type Difference } from "./difference.js";
import { isSupplied, READ, type Flow } from "./flow.js";
import { compareParameters, compareResults, compareSignature, parameterAt, type SignatureRole } from "./signature.js";
import { alignedWith, bindTypeParameters, compareTypeParameters } from "./type-parameters.js";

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
    const { olds, news, flow, twins } = this;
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
      const isDeprecated =
        olds.length > 1 &&
        partner?.marks.includes("deprecated") === true &&
        !old.marks.includes("deprecated") &&
        !news.every(({ marks }) => marks.includes("deprecated"));
      return isDeprecated ? [...found, { kind: "deprecated", route: [], signature: old } as const] : found;
    });
    for (const added of news.filter((current) => !used.has(current))) {
      const harms = isSupplied(flow) ? "supplier" : undefined;
      differences.push({
        kind: "overload-added",
        harms,
        unproven: olds.length > 0 ? "harmless" : undefined,
        route: [],
        detail: added.text,
      });
      differences.push(...this.diverted(added));
    }
    return differences;
  }

  private compare(old: SignatureView, current: SignatureView): Difference[] {
    return compareSignature(this.comparison, old, current, this.flow, this.role);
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
    const old = this.flow.reads && !this.role.isOfClass ? this.olds.find(tookIt) : undefined;
    if (old === undefined || !news.slice(news.indexOf(added)).some((later) => twins.get(later) === old)) return [];
    const harmful = comparison
      .compare(old.returnType, added.returnType, READ)
      .filter(({ harms, kind }) => harms === "reader" && kind !== "case-removed");
    return below(
      { at: "return", signature: added, type: old.returnType },
      harmful.map((difference) => ({ ...difference, unproven: "nothing" })),
    );
  }

  /** Where the calls of one old overload go now, and how that differs. */
  private follow(
    old: SignatureView,
    used: ReadonlySet<SignatureView>,
  ): { readonly partner: SignatureView | undefined; readonly found: Difference[] } {
    const { olds, news, twins } = this;
    const twin = news.find((current) => twins.get(current) === old);
    const cameFirstBefore = (current: SignatureView): boolean =>
      olds.slice(0, olds.indexOf(old)).some((earlier) => twins.get(current) === earlier);
    const ahead = news.slice(0, twin ? news.indexOf(twin) : undefined);
    const taker = ahead.find((current) => !(twin && cameFirstBefore(current)) && this.takesAll(old, current));
    if (twin) {
      const shadowing =
        taker && this.flow.reads && !this.role.isOfClass
          ? compareResults(this.comparison, old, taker, READ).filter(isHarmful)
          : [];
      return {
        partner: twin,
        found:
          old.typeParameters.length + (taker?.typeParameters.length ?? 0) > 0
            ? doubted(shadowing, "nothing")
            : shadowing,
      };
    }
    if (taker) {
      const found = this.compare(old, taker);
      // Calls that another overload already took do not become more possible.
      return { partner: taker, found: twins.has(taker) ? found.filter(isHarmful) : found };
    }
    const [nearest] = news
      .filter((current) => !used.has(current))
      .map((partner) => ({ partner, found: this.compare(old, partner) }))
      .sort(
        (a, b) =>
          a.found.filter(isHarmful).length - b.found.filter(isHarmful).length || a.found.length - b.found.length,
      );
    // Inference may well send such a call to another overload, or to one signature that has taken the place of several.
    const hasGenerics = ({ typeParameters }: SignatureView): boolean => typeParameters.length > 0;
    const isGeneric =
      news.length > 1
        ? [old, ...news].some(hasGenerics)
        : olds.length > 1 && news.some((only) => hasGenerics(only) && !twins.has(only));
    const removed: Difference = {
      kind: "overload-removed",
      harms: this.flow.reads ? "reader" : undefined,
      route: [],
      signature: old,
    };
    const found = nearest?.found ?? [removed];
    return { partner: nearest?.partner, found: isGeneric ? doubted(found, "undecided") : found };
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
