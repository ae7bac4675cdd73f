import { declaredTypeOf, typeParametersOf, valueTypeOf } from "../../compiler/package-views/entity-types.js";
import type { Counterparts } from "../compare/counterparts.js";
import type { Step } from "../compare/difference.js";
import { isSupplied } from "../compare/flow.js";
import { isSuspected } from "../compare/harm.js";
import { signatureOf } from "../compare/observation.js";
import type { PlacedDifference } from "../compare/placement.js";
import { opposite, type Side } from "../reach/sides.js";
import type { Surface } from "../surface/surface.js";
import { declarationUse } from "./declaration-uses.js";
import { approachesTo, cautiousEnding, type Approach } from "./endings.js";
import { deadEnd, ModuleWriter, unlessDeadEnd } from "./module-writer.js";
import { aliasProbesOf, useProbesOf } from "./probes.js";
import { block, RouteWriter } from "./route-writer.js";
import { TypePrinter, type Style } from "./type-printer.js";
import { ValueWriter } from "./values.js";

const STYLES: readonly Style[] = [
  { samples: ["string", "number", "boolean"], anyAs: "Date", writesTypeArguments: true },
  { samples: ["{ id: string }", "{ size: number }"], anyAs: "number", writesTypeArguments: true },
  { samples: ["number", "string"], anyAs: "any", writesTypeArguments: false },
  { samples: ["string[]", "unknown"], anyAs: "any", writesTypeArguments: true },
];

/** Picks the type arguments that lead into the branches and mapped members on the route. */
function steer(route: readonly Step[], types: TypePrinter): void {
  for (const step of route) {
    if (step.at !== "operand") continue;
    const {
      name,
      operands: [subject, tested],
      binds,
    } = step.of.operator;
    const mapped = name === "mapped" && subject?.kind === "operator" ? subject.operator.operands[0] : undefined;
    for (const bound of binds) types.bind(bound, name === "mapped" ? '"id"' : "string");
    if (mapped?.kind === "parameter") types.bind(mapped, "{ id: string }");
    else if (subject?.kind === "parameter" && name === "mapped") types.bind(subject, '"id"');
    else if (subject?.kind === "parameter" && tested && step.index === 2) types.bind(subject, types.print(tested));
  }
}

/** A protected member is reached from inside a subclass. */
function protectedMember({ route: [first] }: PlacedDifference): boolean {
  return first?.at === "member" && first.member.visibility === "protected";
}

function followRoute(
  difference: PlacedDifference,
  { route, ending }: Approach,
  start: Side,
  values: ValueWriter,
): string {
  const { address, entity = deadEnd(), meaning, kind, harm } = difference;
  const { writer, types } = values;
  const routes = new RouteWriter(values, ending(values), { feedsInference: harm?.turnsOnInference });
  const type = (meaning === "value" ? valueTypeOf(entity) : declaredTypeOf(entity)?.unnamed()) ?? deadEnd();
  steer(difference.route, types);
  for (const step of route)
    if (step.at === "member") writer.requireDeclaringEntry(step.member.augmentingFile, address.scope);
  const parameters = meaning === "value" ? [] : typeParametersOf(entity);
  const isDefaultOfType = kind === "default-changed" && signatureOf(difference) === undefined;
  const count = isDefaultOfType ? values.leaveOutDefaults(parameters) : undefined;
  const name = writer.refer(address) + values.typeArguments(parameters, count);
  if (protectedMember(difference) && start === "read") {
    return `abstract class Mine extends ${name} ${block(`${meaning === "value" ? "static " : ""}use() ${block(routes.read("this", type, route))}`)}`;
  }
  if (meaning === "value") return start === "read" ? routes.read(name, type, route) : deadEnd();
  if (start === "read") return routes.read(writer.given(name), type, route);
  const [first, ...rest] = route;
  if (first?.at === "member" && entity.is("class")) {
    return `abstract class Mine extends ${name} ${block(`${values.key(first.member)}: ${name}[${JSON.stringify(first.member.key)}] = ${routes.supply(first.member.type, rest)};`)}`;
  }
  return `const ${writer.fresh("mine")}: ${name} = ${routes.supply(type, route)};`;
}

/** The side that a consumer must start on to end on the side that is harmed. */
function likelyStart({ harm, route, kind }: PlacedDifference): Side {
  const turns = route.filter(
    (step) => step.at === "parameter" || step.at === "this" || (step.at === "member" && step.isWrite),
  ).length;
  return (harm?.victim === "reader") === (turns % 2 === 0) || /^(type-parameter|constraint|this)-/.test(kind)
    ? "read"
    : "supply";
}

/** A witness does only what consumers do with the type: nobody reads an input. */
function startsFor(difference: PlacedDifference, plain: readonly Side[]): Side[] {
  const likely = likelyStart(difference);
  const other = opposite(likely);
  const { flow } = difference;
  if (!flow || !(other === "read" ? flow.reads : isSupplied(flow))) return [likely];
  return plain.includes(other) && !plain.includes(likely) ? [other, likely] : [likely, other];
}

/** Code that may be a witness. */
export interface Candidate {
  readonly source: string;
  /** Set if it writes out type arguments that a consumer would leave to inference. */
  readonly hasTypeArguments?: boolean;
  /** The side on which it sets out, if it follows a route. */
  readonly start?: Side | undefined;
}

type Write = readonly [start: Side | undefined, write: (values: ValueWriter) => string | undefined];

function written([start, write]: Write, style: Style, writer: ModuleWriter): Candidate | undefined {
  const values = new ValueWriter(writer, new TypePrinter(writer, style));
  return unlessDeadEnd(() => {
    const body = write(values);
    if (body === undefined) return undefined;
    return { source: writer.finish(body), hasTypeArguments: values.hasTypeArguments, start };
  });
}

/**
 * Consumer code that may show a difference, the most likely first. Only the compiler can say which does.
 * `plainStarts` are the sides that everyday code is on.
 */
export function* witnessCandidates(
  difference: PlacedDifference,
  plainStarts: readonly Side[],
  surface: Surface,
  counterparts: Counterparts,
): Generator<Candidate> {
  const starts = startsFor(difference, plainStarts);
  const direct: Write[] = [
    [undefined, (values) => declarationUse(difference, values)],
    ...approachesTo(difference).flatMap((approach) =>
      starts.map((start): Write => [start, (values) => followRoute(difference, approach, start, values)]),
    ),
  ];
  // What is harmless unless shown otherwise is not worth a search for a type argument that it hurts.
  const probeStarts = difference.harm && isSuspected(difference.harm) ? starts : [];
  const useProbes = (wanted: boolean): Write[] =>
    probeStarts.flatMap((start) =>
      useProbesOf(difference)
        .filter(({ isAimed }) => isAimed === wanted)
        .map(({ route, bind }): Write => [
          start,
          (values) => {
            bind(values.types);
            return followRoute(difference, { route, ending: cautiousEnding }, start, values);
          },
        ]),
    );
  const guesses = (): Write[] => [
    ...probeStarts.flatMap((start) => aliasProbesOf(difference, start).map((write): Write => [start, write])),
    ...useProbes(false),
  ];
  const seen = new Set<string>();
  for (const style of STYLES) {
    for (const write of [
      ...(style === STYLES[0] ? useProbes(true) : []),
      ...direct,
      ...(style === STYLES[1] ? guesses() : []),
    ]) {
      const candidate = written(write, style, new ModuleWriter(surface, counterparts));
      // Only a call that leaves them to inference shows that everyday code breaks.
      const inferred =
        candidate?.hasTypeArguments && plainStarts.length > 0
          ? written(write, { ...style, writesTypeArguments: false }, new ModuleWriter(surface, counterparts))
          : undefined;
      for (const one of [inferred, candidate]) if (one && !seen.has(one.source) && seen.add(one.source)) yield one;
    }
  }
}
