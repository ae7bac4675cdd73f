import type { MemberView } from "../../compiler/package-views/member-view.js";
import type { TypeView } from "../../compiler/package-views/type-view.js";
import { propertyName } from "../../core/source-text.js";
import { isList } from "../compare/primitives.js";
import { literalText } from "../witness/type-printer.js";

/** A literal, or an object with one option, that a parameter takes. */
export interface LiteralArgument {
  readonly text: string;
  /** For an option: the object that it is one of, and its key. */
  readonly option?: MemberView;
  /** How many of its words a changed type tests for. */
  readonly weight: number;
}

const MOST_OPTIONS = 120;
const MOST_VALUES = 6;

function literalsIn({ cases }: TypeView): NonNullable<TypeView["value"]>[] {
  return cases.flatMap(({ value, enumMember }) => (value === undefined || enumMember ? [] : [value]));
}

/** What a parameter may be, through the constraint of a type parameter and into a list of arguments. */
function boundOf(type: TypeView, isRest: boolean): TypeView[] {
  return type.cases.flatMap((one) => {
    const bound = one.kind === "parameter" ? one.constraint : one;
    if (bound === undefined) return [];
    return isRest && isList(bound) ? bound.elements.flatMap((element) => element.type.cases) : bound.cases;
  });
}

/** The literals of a parameter's own union and options, first those that the `steering` words speak of. */
export function literalArguments(type: TypeView, isRest: boolean, steering: ReadonlySet<string>): LiteralArgument[] {
  const weightOf = (value: unknown): number => Number(value === true || steering.has(String(value)));
  const valuesOf = (types: readonly TypeView[]): NonNullable<TypeView["value"]>[] =>
    types
      .flatMap(literalsIn)
      .sort((a, b) => weightOf(b) - weightOf(a))
      .slice(0, MOST_VALUES);
  const cases = boundOf(type, isRest);
  const options = cases
    .filter((one) => one.kind === "structure" && one.calls.length === 0 && one.reference?.entity.origin !== "platform")
    .flatMap(({ members }) => [...members.values()])
    .filter(({ key, isSymbol, form }) => !isSymbol && form !== "method" && steering.has(key))
    .slice(0, MOST_OPTIONS);
  return [
    ...valuesOf(cases).map((value) => ({ text: literalText(value), weight: 1 + weightOf(value) })),
    ...options.flatMap((option) =>
      valuesOf([option.type]).map((value, index) => ({
        text: `${propertyName(option.key)}: ${literalText(value)}`,
        option,
        weight: 1 + weightOf(value) - index / MOST_VALUES,
      })),
    ),
  ].sort((a, b) => b.weight - a.weight);
}
