import { declaredTypeOf, typeParametersOf, valueTypeOf } from "../../compiler/package-views/entity-types.js";
import type { Entity } from "../../compiler/package-views/entity.js";
import { interleaved } from "../../core/lists.js";
import type { Counterparts } from "../compare/counterparts.js";
import { requiredCount } from "../compare/type-parameters.js";
import type { Address, Surface } from "../surface/surface.js";
import { ModuleWriter, unlessDeadEnd } from "../witness/module-writer.js";
import { TypePrinter, type Style } from "../witness/type-printer.js";
import { ValueWriter } from "../witness/values.js";
import { callsOf, chainsOn } from "./chains.js";
import type { Doubts } from "./doubts.js";
import type { Link } from "./links.js";

/** A call as a consumer would write it, in a module that ends by keeping its result. */
export interface Call {
  readonly entity: Entity;
  readonly address: Address;
  /** The way from the export to the result, as in `.extend()()`. */
  readonly place: string;
  readonly source: string;
  /** The name of the constant that keeps it. */
  readonly result: string;
}

type Subject = Pick<Call, "entity" | "address">;

const MOST_SUBJECTS = 12;
const MOST_CALLS = 48;

const STYLE: Style = { samples: ["string", "number"], anyAs: "any", writesTypeArguments: false };

/** A value is called by its name, and a generic class is constructed. Of another type, a consumer has some value. */
function chainsFrom({ entity, address }: Subject, doubts: Doubts): Link[][] {
  const starting = (chains: readonly Link[][], write: (writer: ModuleWriter) => string): Link[][] =>
    chains.map((links) => [{ place: "", write: ({ writer }) => write(writer) }, ...links]);
  const added = doubts.newOverloads.get(entity);
  const value = entity.is("function", "variable", "class") ? valueTypeOf(entity) : undefined;
  if (value && !entity.is("class")) return starting(chainsOn(value, doubts, added), (writer) => writer.refer(address));
  const parameters = typeParametersOf(entity);
  const instance = entity.isType && requiredCount(parameters) === 0 ? declaredTypeOf(entity) : undefined;
  return interleaved([
    starting(instance ? chainsOn(instance, doubts, added) : [], (writer) => writer.given(writer.refer(address))),
    starting(
      value && parameters.length > 0 ? callsOf(value.constructs, doubts) : [],
      (writer) => `new ${writer.refer(address)}`,
    ),
  ]);
}

/** The nearest exports, values first. A type that a constant has is called through that constant. */
function subjectsOf({ addresses }: Surface, counterparts: Counterparts, { affected }: Doubts): Subject[] {
  const exported = [...affected].flatMap((entity) => {
    const address = addresses.get(entity);
    return address && counterparts.survives(entity) ? { entity, address } : [];
  });
  const constants = exported.filter(({ entity }) => entity.is("variable"));
  const ofConstants = new Set(constants.map(({ entity }) => entity.syntax[0]?.references[0]?.target));
  return exported
    .filter(({ entity }) => entity.isValue || !ofConstants.has(entity))
    .sort((a, b) => Number(b.entity.isValue) - Number(a.entity.isValue))
    .slice(0, MOST_SUBJECTS);
}

function written(subject: Subject, links: readonly Link[], writer: ModuleWriter): Call | undefined {
  const values = new ValueWriter(writer, new TypePrinter(writer, STYLE));
  return unlessDeadEnd(() => {
    const expression = links.map(({ write }) => write(values)).join("");
    const result = writer.fresh("result");
    const source = writer.finish(`const ${result} = ${expression};`);
    return { ...subject, place: links.map(({ place }) => place).join(""), source, result };
  });
}

/** Calls of the exports that lead to what is in doubt, with plain arguments and with literals; the shortest first. */
export function callsInto(surface: Surface, counterparts: Counterparts, doubts: Doubts): Call[] {
  const chains = subjectsOf(surface, counterparts, doubts).map((subject) =>
    chainsFrom(subject, doubts).map((links) => ({ subject, links })),
  );
  const calls = new Map<string, Call>();
  for (const { subject, links } of interleaved(chains)) {
    if (calls.size >= MOST_CALLS) break;
    const call = written(subject, links, new ModuleWriter(surface, counterparts));
    if (call) calls.set(call.source, call);
  }
  return [...calls.values()].sort((a, b) => a.source.length - b.source.length);
}
