import type { SignatureView } from "../../compiler/package-views/signature-view.js";
import type { Comparison } from "./context.js";
import { overruled, type Difference } from "./difference.js";
import type { Flow } from "./flow.js";
import { needsWitness } from "./harm.js";
import { compareVisibility } from "./modifiers.js";
import { compareParameters, compareThis } from "./parameters.js";
import { compareResults } from "./results.js";
import { alignedWith, bindTypeParameters, compareTypeParameters } from "./type-parameters.js";

/** What is inferred for a new type parameter is narrower than the constraint that stands in for it here. */
function leftToInference(difference: Difference): Difference {
  const { kind, harm } = difference;
  if (harm === undefined) return difference;
  const inferred = { ...difference, harm: { ...harm, turnsOnInference: true } };
  if (needsWitness(harm)) return inferred;
  return overruled(inferred, { withoutWitness: kind === "any-replaced" ? "unreported" : "compatible" });
}

/** Inference can mend only what comes back to the caller: the result, and what a callback is given. */
function withInference(parameters: readonly Difference[], results: readonly Difference[], flow: Flow): Difference[] {
  const comesBack = ({ harm }: Difference): boolean => flow.reads && harm?.victim === "reader";
  return [...parameters.map((one) => (comesBack(one) ? leftToInference(one) : one)), ...results.map(leftToInference)];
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
  const access = before.isConstruct
    ? compareVisibility(before.visibility, after.visibility, { signature: before })
    : [];
  if (before.isConstruct && (before.visibility === "private" || after.visibility === "private")) return access;
  const generics = alignedWith(before.typeParameters, after.typeParameters);
  bindTypeParameters(comparison, before.typeParameters, generics, true);
  const isNewlyGeneric = after.typeParameters.length > before.typeParameters.length;
  const flowOfResult: Flow = isNewlyGeneric && flow.reads ? { ...flow, supplies: "never" } : flow;
  const results = isOfClass ? [] : compareResults(comparison, before, after, flowOfResult);
  const parameters = compareParameters(comparison, before, after, flow);
  return [
    ...access,
    ...(isOfClass ? [] : compareTypeParameters(comparison, before.typeParameters, generics, flow, before)),
    ...compareThis(comparison, before, after, flow, isMethod),
    ...(isNewlyGeneric ? withInference(parameters, results, flow) : [...parameters, ...results]),
  ];
}
