import { declaredTypeOf, typeParametersOf } from "../../compiler/package-views/entity-types.js";
import type { TypeView } from "../../compiler/package-views/type-view.js";
import { quote } from "../../core/source-text.js";
import type { Step } from "../compare/difference.js";
import { typesOf } from "../compare/observation.js";
import type { PlacedDifference } from "../compare/placement.js";
import { constraintOf } from "../compare/type-parameters.js";
import { literalsWithin, TRIAL_KEY, trialsFor, writeTrial } from "./trial-arguments.js";
import type { TypePrinter } from "./type-printer.js";
import type { ValueWriter } from "./values.js";

const MOST_PROBED_PARAMETERS = 2;
const MOST_SECOND_ARGUMENTS = 3;

/**
 * Where a generic alias computes its result in a new way, no route leads to the difference. These witnesses hold
 * the old definition against the alias, for a range of arguments.
 */
export function aliasProbesOf(
  difference: PlacedDifference,
  start: "read" | "supply",
): ((values: ValueWriter) => string)[] {
  const { entity, meaning, address } = difference;
  const [first, ...others] = entity?.is("alias") && meaning === "type" ? typeParametersOf(entity) : [];
  const definition = entity && declaredTypeOf(entity)?.unnamed();
  if (first === undefined || definition === undefined) return [];
  const [second] = others;
  const literals = second ? literalsWithin(constraintOf(second)).slice(0, MOST_SECOND_ARGUMENTS) : [];
  const trials = trialsFor(first, [typesOf(difference).after, definition]).flatMap((trial) =>
    [undefined, ...literals].map((literal) => ({ trial, literal })),
  );
  return trials.map(({ trial, literal }) => ({ writer, types }) => {
    if (second && literal) types.bind(second, literal);
    const written = [writeTrial(trial, types), ...types.bindAll(others)].join(", ");
    for (const parameter of [first, ...others]) types.bind(parameter, parameter.text);
    const heads = [first, ...others].map(({ text, constraint }) =>
      constraint ? `${text} extends ${types.print(constraint)}` : text,
    );
    const expected = writer.fresh("Expected");
    const [mine, theirs] = [`${expected}<${written}>`, `${writer.refer(address)}<${written}>`];
    const [from, to] = start === "read" ? [theirs, mine] : [mine, theirs];
    writer.declareType(`${expected}<${heads.join(", ")}>`, types.print(definition));
    return `const ${writer.fresh("kept")}: ${to} = ${writer.given(from)};`;
  });
}

/** A use of the last generic function or type on a difference's route, with one choice of type arguments. */
export interface UseProbe {
  readonly route: readonly Step[];
  readonly bind: (types: TypePrinter) => void;
  /** Whether it follows from what changed, and is no guess. */
  readonly isAimed: boolean;
}

/** It extends `keyof T` or `T["kind"]`, so its argument has to go with that of `T`. */
function isKey({ constraint }: TypeView): boolean {
  return constraint?.kind === "operator" && constraint.operator.operands[0]?.kind === "parameter";
}

export function useProbesOf(difference: PlacedDifference): UseProbe[] {
  const { route: whole, entity, meaning } = difference;
  const { before, after } = typesOf(difference);
  const parameters = [
    ...(entity && meaning === "type" && !entity.is("alias") ? typeParametersOf(entity) : []),
    ...whole.flatMap((step) => ("signature" in step ? step.signature.typeParameters : [])),
  ];
  // What lies inside a computed type cannot be reached before it is computed.
  const computed = whole.findIndex((step) => step.type?.kind === "operator");
  const route = computed < 0 ? whole : whole.slice(0, computed + 1);
  // In `Events[K]`, the member that changed is the argument that shows it.
  const member = whole.slice(route.length).find((step) => step.at === "member")?.member;
  const named = member && !member.isSymbol ? [quote(member.key)] : [];
  const subjects = parameters.filter((parameter) => !isKey(parameter)).slice(-MOST_PROBED_PARAMETERS);
  return subjects.flatMap((subject) =>
    [...named, ...trialsFor(subject, [before, after])].map((trial) => ({
      route,
      isAimed: trial === named[0],
      bind: (types): void => {
        const text = writeTrial(trial, types);
        types.bind(subject, text);
        if (/\bid\b/.test(text)) for (const key of parameters.filter(isKey)) types.bind(key, TRIAL_KEY);
      },
    })),
  );
}
