import type { Parameter, SignatureView } from "../../compiler/package-views/signature-view.js";
import type { Comparison } from "./context.js";
import { below, doubted, type Difference, type Step } from "./difference.js";
import { BOTH, isSupplied, reversed, type Flow } from "./flow.js";
import { withoutExcessChecks, withVoidResult } from "./leniency.js";
import { isNullish } from "./primitives.js";
import { alignedWith, bindTypeParameters, compareTypeParameters } from "./type-parameters.js";
import { compareCases } from "./unions.js";

function isRest(parameter: Parameter | undefined): boolean {
  return parameter?.arity === "rest" || parameter?.arity === "spread";
}

export function parameterAt({ parameters }: SignatureView, index: number): Parameter | undefined {
  return parameters[index] ?? (isRest(parameters.at(-1)) ? parameters.at(-1) : undefined);
}

/** `...args: A` is a plain rest where a list stands in for `A`. */
function withRestResolved({ parameters }: Comparison, parameter: Parameter | undefined): Parameter | undefined {
  const list = parameter?.arity === "spread" ? parameters.resolve(parameter.type, BOTH) : undefined;
  return parameter && list?.kind === "array" ? { ...parameter, ...list.elements[0] } : parameter;
}

function compareArity(
  old: Parameter | undefined,
  current: Parameter | undefined,
  flow: Flow,
): Omit<Difference, "route"> | undefined {
  const isImplemented = flow.supplies === "always";
  if (current === undefined) return { kind: "parameter-removed", harms: flow.reads ? "supplier" : "reader" };
  const name = current.name;
  if (current.arity === "required" && old?.arity !== "required") {
    return flow.reads ? { kind: "parameter-required", harms: "supplier", name } : { kind: "parameter-added", name };
  }
  if (old === undefined) return { kind: "parameter-added", name };
  if (old.arity !== "required" || current.arity === "required") return undefined;
  return {
    kind: "parameter-optional",
    harms: isImplemented && current.arity === "optional" && !old.type.cases.some(isNullish) ? "reader" : undefined,
  };
}

export function compareParameters(
  comparison: Comparison,
  before: SignatureView,
  after: SignatureView,
  flow: Flow,
): Difference[] {
  const differences: Difference[] = [];
  const endsInRest = [before, after].map(({ parameters }) => isRest(parameters.at(-1)));
  const count = Math.max(before.parameters.length, after.parameters.length) + Number(endsInRest[0] !== endsInRest[1]);
  for (let index = 0; index < count; index++) {
    const [old, current] = [parameterAt(before, index), withRestResolved(comparison, parameterAt(after, index))];
    const step: Step = { at: "parameter", signature: before, index, type: old?.type };
    const arity = compareArity(old, current, flow);
    // Nothing can be said of a generic rest until its tuple is known.
    const isOpen = (old?.arity === "spread") !== (current?.arity === "spread");
    const found: Difference[] = arity ? [{ ...arity, route: [] }] : [];
    if (old && current) {
      const ignoresUndefined = old.arity === "optional" || current.arity === "optional";
      const isPlain =
        !ignoresUndefined || [old, current].some(({ type }) => type.kind === "any" || type.kind === "unknown");
      const sides = { before: old.type, after: current.type, ignoresUndefined };
      found.push(
        ...(isPlain
          ? comparison.compare(old.type, current.type, reversed(flow))
          : compareCases(comparison, sides, reversed(flow))),
      );
    }
    differences.push(...below(step, isOpen ? doubted(found, "undecided") : found));
    if (old === undefined || current === undefined) {
      if (
        current === undefined ||
        !after.parameters.slice(index + 1).some((later) => later.arity === "required") ||
        current.arity === "required"
      )
        break;
    }
  }
  return differences;
}

function compareThis(
  comparison: Comparison,
  before: SignatureView,
  after: SignatureView,
  flow: Flow,
  isMethod: boolean,
): Difference[] {
  const [old, current] = [before.thisType, after.thisType];
  const step: Step = { at: "this", signature: before, type: old };
  if (old && current && old.kind !== "void" && current.kind !== "void") {
    const differences = below(step, comparison.compare(old, current, reversed(flow)));
    return isMethod ? doubted(differences, "harmless") : differences;
  }
  const isNeeded =
    current !== undefined && !current.cases.some(({ kind }) => kind === "void" || kind === "any" || kind === "unknown");
  if (isNeeded && flow.reads)
    return [
      {
        kind: "this-required",
        harms: "supplier",
        unproven: isMethod ? "nothing" : undefined,
        route: [],
        signature: before,
        after: current,
      },
    ];
  if (isNeeded) return [{ kind: "parameter-added", route: [step], name: "this" }];
  return old && old.kind !== "void" && !current
    ? [
        {
          kind: "parameter-removed",
          harms: flow.supplies === "always" ? "reader" : undefined,
          unproven: "harmless",
          route: [step],
        },
      ]
    : [];
}

function comparePredicates(
  comparison: Comparison,
  before: SignatureView,
  after: SignatureView,
  flow: Flow,
): Difference[] {
  const [old, current] = [before.predicate, after.predicate];
  const about = { route: [], signature: before };
  if (old === undefined)
    return current
      ? [{ kind: "predicate-added", harms: flow.supplies === "always" ? "supplier" : undefined, ...about }]
      : [];
  if (current?.subject !== old.subject || current.isAssertion !== old.isAssertion || (old.type && !current.type)) {
    return [{ kind: "predicate-removed", harms: flow.reads ? "reader" : undefined, ...about }];
  }
  // A guard that accepts less leaves more in the `else` branch.
  const inner =
    old.type && current.type
      ? comparison.compare(old.type, current.type, old.isAssertion ? flow : { ...BOTH, mutates: false })
      : [];
  const judged = inner.map((difference): Difference =>
    difference.harms === "supplier" ? { ...difference, unproven: "harmless" } : difference,
  );
  return below({ at: "predicate", signature: before, type: old.type }, judged);
}

export function compareResults(
  comparison: Comparison,
  before: SignatureView,
  after: SignatureView,
  flow: Flow,
): Difference[] {
  const inner = comparison.compare(before.returnType, after.returnType, flow).map((difference): Difference => {
    // Those who implement what the package hands out are too few to make every tightened result a break.
    const losesNullish =
      difference.route.every(({ at }) => at === "argument") &&
      difference.kind === "narrowed" &&
      difference.cases?.every(({ kind }) => kind === "undefined" || kind === "null");
    return losesNullish && flow.supplies === "rarely"
      ? { ...difference, kind: "nullish-removed", harms: undefined }
      : difference;
  });
  const differences = [
    ...below(
      { at: "return", signature: before, type: before.returnType },
      withVoidResult(withoutExcessChecks(inner), flow),
    ),
    ...comparePredicates(comparison, before, after, flow),
  ];
  if (inner.length > 0 || before.returnsThis === after.returnsThis) return differences;
  const about = { route: [], signature: before };
  return [
    before.returnsThis
      ? { kind: "return-this-removed", harms: flow.reads ? "reader" : undefined, ...about }
      : { kind: "return-this-added", ...about },
  ];
}

const VISIBILITY_RANKS = { private: 0, protected: 1, public: 2 } as const;

export function compareVisibility(
  before: keyof typeof VISIBILITY_RANKS,
  after: keyof typeof VISIBILITY_RANKS,
): Omit<Difference, "route">[] {
  if (before === after) return [];
  return [
    VISIBILITY_RANKS[after] < VISIBILITY_RANKS[before]
      ? { kind: "visibility-reduced", harms: "reader", detail: after }
      : { kind: "visibility-raised", detail: after },
  ];
}

/** What is inferred for a new type parameter is narrower than the constraint that stands in for it here. */
function leftToInference(differences: readonly Difference[]): Difference[] {
  return differences
    .flatMap((difference) => doubted([difference], difference.kind === "any-replaced" ? "nothing" : "harmless"))
    .map((difference) => ({ ...difference, turnsOnInference: true }));
}

export interface SignatureRole {
  readonly isMethod?: boolean;
  /** The constructor of a class, whose result and type parameters are compared with the class. */
  readonly isOfClass?: boolean;
}

export function compareSignature(
  comparison: Comparison,
  before: SignatureView,
  after: SignatureView,
  flow: Flow,
  { isMethod = false, isOfClass = false }: SignatureRole,
): Difference[] {
  const about = { route: [], signature: before };
  const access = before.isConstruct
    ? compareVisibility(before.visibility, after.visibility).map((difference) => ({ ...difference, ...about }))
    : [];
  if (before.isConstruct && (before.visibility === "private" || after.visibility === "private")) return access;
  const generics = alignedWith(before.typeParameters, after.typeParameters);
  bindTypeParameters(comparison, before.typeParameters, generics, true);
  const isNewlyGeneric = after.typeParameters.length > before.typeParameters.length;
  const results = isOfClass
    ? []
    : compareResults(
        comparison,
        before,
        after,
        isSupplied(flow) && isNewlyGeneric ? { ...flow, supplies: flow.reads ? "never" : flow.supplies } : flow,
      );
  const parameters = compareParameters(comparison, before, after, flow);
  return [
    ...access,
    ...(isOfClass ? [] : compareTypeParameters(comparison, before.typeParameters, generics, flow, before)),
    ...compareThis(comparison, before, after, flow, isMethod),
    ...parameters.flatMap((one) =>
      isNewlyGeneric && flow.reads && one.harms === "reader" ? leftToInference([one]) : one,
    ),
    ...(isNewlyGeneric ? leftToInference(results) : results),
  ];
}
