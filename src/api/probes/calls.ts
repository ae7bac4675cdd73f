import { declaredTypeOf, typeParametersOf, valueTypeOf } from "../../compiler/package-views/entity-types.js";
import type { Entity } from "../../compiler/package-views/entity.js";
import type { SignatureView } from "../../compiler/package-views/signature-view.js";
import type { TypeView } from "../../compiler/package-views/type-view.js";
import { memberAccess } from "../../core/source-text.js";
import type { Counterparts } from "../compare/counterparts.js";
import { entityOf } from "../compare/primitives.js";
import { requiredCount } from "../compare/type-parameters.js";
import { isPrivate } from "../reach/privacy.js";
import type { Address, Surface } from "../surface/surface.js";
import { DeadEnd, ModuleWriter } from "../witness/module-writer.js";
import { TypePrinter } from "../witness/type-printer.js";
import { ValueWriter } from "../witness/values.js";
import { literalArguments, type LiteralArgument } from "./literal-arguments.js";

/** A call as a consumer would write it, in a module that ends by keeping its result. */
export interface Call {
  readonly entity: Entity;
  readonly address: Address;
  /** The way from the export to the result, as in `.extend()()`. */
  readonly place: string;
  readonly source: string;
  readonly result: string;
}

/** What structure could not settle. */
export interface Doubts {
  /** Those declarations and all that refer to them, the nearest first. */
  readonly affected: ReadonlySet<Entity>;
  /** The members in doubt. */
  readonly members: ReadonlySet<string>;
  /** The names and texts that their definitions have. */
  readonly steering: ReadonlySet<string>;
  /** The overloads that are new, by the export that has them. */
  readonly newOverloads: ReadonlyMap<Entity, ReadonlyMap<string, readonly SignatureView[]>>;
}

/** Part of an expression. */
interface Link {
  readonly place: string;
  readonly write: (values: ValueWriter) => string;
}

const MOST_SUBJECTS = 12;
const MOST_METHODS = 4;
const MOST_OVERLOADS = 4;
const MOST_LITERALS = 24;
const MOST_CALLS = 48;

const STYLE = { samples: ["string", "number"], anyAs: "any", writesTypeArguments: false };

function isTag({ parameters: [first] }: SignatureView): boolean {
  return first?.type.reference?.entity.name === "TemplateStringsArray";
}

function plainCall(signature: SignatureView): Link {
  return { place: "()", write: (values) => (isTag(signature) ? "`text`" : `(${argumentsOf(values, signature)})`) };
}

function argumentsOf(values: ValueWriter, signature: SignatureView, given = new Map<number, string>()): string {
  const inferred = signature.parameters.flatMap(({ type, arity }, index): [number, string][] => {
    if (arity !== "required" || type.kind !== "parameter") return [];
    return [[index, type.constraint ? values.sample(type.constraint) : '"text"']];
  });
  return values.argumentList(signature, new Map([...inferred, ...given]));
}

function literalCall(signature: SignatureView, index: number, { text, option }: LiteralArgument): Link {
  const argument = (values: ValueWriter): string =>
    option ? values.object(option.holder, new Map([[option.key, text]])) : text;
  return {
    place: "()",
    write: (values) => `(${argumentsOf(values, signature, new Map([[index, argument(values)]]))})`,
  };
}

/** One item of each list in turn, so that a limit leaves some of each. */
function interleaved<Item>(lists: readonly (readonly Item[])[]): Item[] {
  const longest = Math.max(0, ...lists.map(({ length }) => length));
  return Array.from({ length: longest }, (_, index) => lists.flatMap((list) => list.slice(index, index + 1))).flat();
}

/** Finds the calls that lead through what is in doubt. */
class CallFinder {
  private readonly doubts: Doubts;

  constructor(doubts: Doubts) {
    this.doubts = doubts;
  }

  private isAffected(type: TypeView): boolean {
    const entity = entityOf(type);
    if (type.kind === "operator" || (entity && this.doubts.affected.has(entity))) return true;
    const inner = (type.reference ?? type.alias)?.arguments ?? [];
    return entity?.origin === "platform" && inner.some((argument) => this.isAffected(argument));
  }

  /** Only what a type parameter is inferred from, or what picks an overload, can change a result. */
  private callsOf(signatures: readonly SignatureView[], withLiterals: boolean): [Link, SignatureView][] {
    const plain = signatures.map((signature): [Link, SignatureView] => [plainCall(signature), signature]);
    const lists = (withLiterals ? signatures : []).flatMap((signature) =>
      signature.typeParameters.length === 0 && signatures.length === 1
        ? []
        : signature.parameters.map(({ type, arity }, index) =>
            literalArguments(type, arity === "spread", this.doubts.steering).map((literal): [Link, SignatureView] => [
              literalCall(signature, index, literal),
              signature,
            ]),
          ),
    );
    // Each overload takes the same options, so each starts elsewhere in their list.
    const staggered = lists
      .filter(({ length }) => length > 0)
      .map((list, index, all) =>
        list.filter((_, at) => list.length < all.length || at % all.length === index || lists.length > all.length * 4),
      );
    return [...plain, ...interleaved(staggered).slice(0, MOST_LITERALS)];
  }

  private methodsOf(type: TypeView): [Link, string, readonly SignatureView[]][] {
    const { members } = this.doubts;
    const candidates = type.kind === "structure" ? [...type.members.values()] : [];
    return candidates
      .filter((member) => !member.isSymbol && !member.isPlatform && !member.isOptional)
      .filter(({ key, marks, visibility }) => visibility === "public" && !isPrivate(key, marks))
      .filter(({ key, type: { calls } }) =>
        calls.some(({ returnType }) => members.has(key) || this.isAffected(returnType)),
      )
      .sort(
        (a, b) =>
          Number(members.has(b.key)) - Number(members.has(a.key)) ||
          Number(b.form === "method") - Number(a.form === "method"),
      )
      .slice(0, MOST_METHODS)
      .map(({ key, type: { calls } }) => [{ place: memberAccess(key), write: () => memberAccess(key) }, key, calls]);
  }

  /** The chains of calls on a value: one call, and where that gives another such function, a plain call of that. */
  chainsOn(type: TypeView, added?: ReadonlyMap<string, readonly SignatureView[]>): Link[][] {
    const callees: [Link[], string, readonly SignatureView[]][] = [
      [[], "", type.calls],
      ...this.methodsOf(type).map(([link, key, calls]): [Link[], string, readonly SignatureView[]] => [
        [link],
        key,
        calls,
      ]),
    ];
    const lists = callees.map(([access, key, calls]) => {
      const signatures = [...(added?.get(key) ?? []), ...calls].slice(0, MOST_OVERLOADS);
      return this.callsOf(signatures, true).map(([call, { returnType }]) => {
        const again = returnType.kind === "structure" && this.isAffected(returnType) ? returnType.calls : [];
        const last = again.find((next) => entityOf(next.returnType) !== entityOf(returnType));
        return [...access, call, ...(last ? [plainCall(last)] : [])];
      });
    });
    return interleaved(lists);
  }
}

/** A value is called by its name. Of a type whose member is in doubt, a consumer has some value. */
function subjectsOf(entity: Entity, address: Address): [TypeView, Link][] {
  const value = entity.is("function", "variable") ? valueTypeOf(entity) : undefined;
  const isNamed = entity.is("class", "interface", "alias") && requiredCount(typeParametersOf(entity)) === 0;
  const instance = !value && isNamed ? declaredTypeOf(entity) : undefined;
  if (value) return [[value, { place: "", write: ({ writer }) => writer.refer(address) }]];
  return instance ? [[instance, { place: "", write: ({ writer }) => writer.given(writer.refer(address)) }]] : [];
}

/** Calls of the exports that lead to what is in doubt, with plain arguments and with the literals that they take; the shortest first. */
export function callsInto(surface: Surface, counterparts: Counterparts, doubts: Doubts): Call[] {
  const finder = new CallFinder(doubts);
  const exported = [...doubts.affected].flatMap((entity) => {
    const address = surface.addresses.get(entity);
    return address && counterparts.survives(entity) ? [{ entity, address }] : [];
  });
  // A type of functions is called through the values that have it.
  const isCalledByValue = (entity: Entity): boolean =>
    entity.is("alias") &&
    exported.some(
      ({ entity: other }) => other.is("variable") && other.syntax.some((one) => one.references[0]?.target === entity),
    );
  const subjects = exported
    .filter(({ entity }) => !isCalledByValue(entity))
    .sort((a, b) => Number(b.entity.isValue) - Number(a.entity.isValue))
    .slice(0, MOST_SUBJECTS);
  const chains = subjects.flatMap(({ entity, address }) =>
    subjectsOf(entity, address).map(([type, start]) =>
      finder
        .chainsOn(type, doubts.newOverloads.get(entity))
        .map((links) => ({ entity, address, links: [start, ...links] })),
    ),
  );
  const calls = new Map<string, Call>();
  for (const { entity, address, links } of interleaved(chains)) {
    if (calls.size >= MOST_CALLS) break;
    const writer = new ModuleWriter(surface, counterparts);
    const values = new ValueWriter(writer, new TypePrinter(writer, STYLE));
    try {
      const expression = links.map(({ write }) => write(values)).join("");
      const result = writer.fresh("result");
      const source = writer.finish(`const ${result} = ${expression};`);
      calls.set(source, { entity, address, place: links.map(({ place }) => place).join(""), source, result });
    } catch (error) {
      if (!(error instanceof DeadEnd)) throw error;
    }
  }
  return [...calls.values()].sort((a, b) => a.source.length - b.source.length);
}
