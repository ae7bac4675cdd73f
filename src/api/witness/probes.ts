import { declaredTypeOf, typeParametersOf } from "../../compiler/surface/entity-types.js";
import type { TypeView } from "../../compiler/surface/type-view.js";
import type { PlacedDifference } from "../compare/pairing.js";
import type { ValueWriter } from "./values.js";

const PROBES = [
  "string | number",
  "{ user: { id: string } }",
  "string[][]",
  "[string, number]",
  "() => string",
  "Promise<string>",
  '"a.b"',
  "string | undefined",
  "{ readonly id?: string }",
];

/** The types that a chain of conditionals tests for. */
function testedTypes(type: TypeView | undefined, depth = 0): TypeView[] {
  if (type?.kind !== "operator" || type.operator.name !== "conditional" || depth > 4) return [];
  const [, tested, , otherwise] = type.operator.operands;
  return [...(tested ? [tested] : []), ...testedTypes(otherwise, depth + 1)];
}

/**
 * Where a generic alias computes its result in a new way, no route leads to the difference. These witnesses hold
 * the old definition against the alias, for a range of arguments.
 */
export function probesOf(
  { entity, meaning, address, after }: PlacedDifference,
  start: "read" | "supply",
): ((values: ValueWriter) => string)[] {
  const [first, ...others] = entity?.is("alias") && meaning === "type" ? typeParametersOf(entity) : [];
  const definition = entity && declaredTypeOf(entity)?.unnamed();
  if (first === undefined || definition === undefined) return [];
  const tested = [...testedTypes(after), ...testedTypes(definition)];
  return [...tested, ...PROBES].map((probe) => ({ writer, types }) => {
    const written = [typeof probe === "string" ? probe : types.print(probe), ...types.bindAll(others)].join(", ");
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
