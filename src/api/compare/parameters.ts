import { SignatureView, type Parameter } from "../../compiler/package-views/signature-view.js";
import type { Comparison } from "./context.js";
import { below, doubted, type Difference, type Step } from "./difference.js";
import { BOTH, reversed, type Flow } from "./flow.js";
import { BREAKS_READERS, BREAKS_SUPPLIERS, type Harm } from "./harm.js";
import { isNullish, isTop } from "./primitives.js";
import { compareOptionally } from "./unions.js";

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

/** Callers pass one too many, and callbacks ask for one too many. */
function harmOfLostParameter({ reads, supplies }: Flow): Harm {
  return reads ? { ...BREAKS_SUPPLIERS, harmsBoth: supplies === "always" } : BREAKS_READERS;
}

/** Whether a parameter is there, and must be passed. Consumers who read a function are those who call it. */
function compareArity(old: Parameter | undefined, current: Parameter | undefined, flow: Flow): Difference[] {
  if (current === undefined) return [{ kind: "parameter-removed", route: [], harm: harmOfLostParameter(flow) }];
  const { name } = current;
  const isNewlyRequired = current.arity === "required" && old?.arity !== "required";
  if (isNewlyRequired && flow.reads) return [{ kind: "parameter-required", name, route: [], harm: BREAKS_SUPPLIERS }];
  if (isNewlyRequired || old === undefined) return [{ kind: "parameter-added", name, route: [] }];
  if (old.arity !== "required" || current.arity === "required") return [];
  const surprisesCallbacks =
    flow.supplies === "always" && current.arity === "optional" && !old.type.cases.some(isNullish);
  return [{ kind: "parameter-optional", route: [], harm: surprisesCallbacks ? BREAKS_READERS : undefined }];
}

function compareParameter(
  comparison: Comparison,
  old: Parameter | undefined,
  current: Parameter | undefined,
  flow: Flow,
): Difference[] {
  const differences = compareArity(old, current, flow);
  if (old && current) {
    const ignoresUndefined = old.arity === "optional" || current.arity === "optional";
    differences.push(
      ...compareOptionally(comparison, { before: old.type, after: current.type, ignoresUndefined }, reversed(flow)),
    );
  }
  // Nothing can be said of a generic rest until its tuple is known.
  const isOpen = (old?.arity === "spread") !== (current?.arity === "spread");
  return isOpen ? doubted(differences, { withoutWitness: "undecided" }) : differences;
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
    differences.push(...below(step, compareParameter(comparison, old, current, flow)));
    if (old && current) continue;
    // The first parameter that is gone or new stands for the rest, unless it is optional and hides a required one.
    const hidesRequired =
      current !== undefined &&
      current.arity !== "required" &&
      after.parameters.slice(index + 1).some(({ arity }) => arity === "required");
    if (!hidesRequired) break;
  }
  return differences;
}

/** How the `this` parameters differ. That of a method is nearly always the object that has it, which fits. */
export function compareThis(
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
    return isMethod ? doubted(differences, { withoutWitness: "compatible" }) : differences;
  }
  if (current === undefined) {
    if (old === undefined || old.kind === "void") return [];
    const harm = flow.supplies === "always" ? BREAKS_READERS : undefined;
    return doubted([{ kind: "parameter-removed", route: [step], harm }], { withoutWitness: "compatible" });
  }
  if (current.cases.some((type) => type.kind === "void" || isTop(type))) return [];
  if (!flow.reads) return [{ kind: "parameter-added", name: "this", route: [step] }];
  const harm: Harm = { victim: "supplier", withoutWitness: isMethod ? "unreported" : "break" };
  return [{ kind: "this-required", signature: before, after: current, route: [], harm }];
}
