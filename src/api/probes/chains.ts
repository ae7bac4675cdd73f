import type { MemberView } from "../../compiler/package-views/member-view.js";
import type { SignatureView } from "../../compiler/package-views/signature-view.js";
import type { TypeView } from "../../compiler/package-views/type-view.js";
import { interleaved, uniqueBy } from "../../core/lists.js";
import { entityOf } from "../compare/primitives.js";
import { isPrivate } from "../surface/private-names.js";
import type { Doubts } from "./doubts.js";
import { literalCall, member, plainCall, type Link } from "./links.js";
import { literalArguments } from "./literal-arguments.js";

const MOST_METHODS = 4;
const MOST_OVERLOADS = 4;
const MOST_LITERALS = 24;

function isAffected(type: TypeView, doubts: Doubts): boolean {
  const entity = entityOf(type);
  if (type.kind === "operator" || (entity && doubts.affected.has(entity))) return true;
  const inner = (type.reference ?? type.alias)?.arguments ?? [];
  return entity?.origin === "platform" && inner.some((argument) => isAffected(argument, doubts));
}

/** Those that are in doubt themselves come first, and then those that give something which is. */
function methodsOf(type: TypeView, doubts: Doubts): MemberView[] {
  const rankOf = ({ key, form }: MemberView): number => (doubts.members.has(key) ? 0 : form === "method" ? 1 : 2);
  const leadsToDoubt = ({ key, type: value }: MemberView): boolean =>
    value.kind === "structure" &&
    value.calls.some(({ returnType }) => doubts.members.has(key) || isAffected(returnType, doubts));
  return [...type.members.values()]
    .filter(({ isSymbol, isPlatform, isOptional }) => !isSymbol && !isPlatform && !isOptional)
    .filter(({ key, marks, visibility }) => visibility === "public" && !isPrivate(key, marks))
    .filter(leadsToDoubt)
    .sort((a, b) => rankOf(a) - rankOf(b))
    .slice(0, MOST_METHODS);
}

/** What a call was given often shows only in a call of what it gives, as with `client.extend(options)(url)`. */
function followUp({ returnType }: SignatureView, doubts: Doubts): Link[] {
  if (returnType.kind !== "structure" || !isAffected(returnType, doubts) || returnType.members.has("then")) return [];
  const leadsOn = (next: SignatureView): boolean => entityOf(next.returnType) !== entityOf(returnType);
  const own = returnType.calls.find(leadsOn);
  if (own) return [plainCall(own)];
  const [method] = methodsOf(returnType, doubts).filter(({ type }) => type.calls.some(leadsOn));
  const next = method?.type.calls.find(leadsOn);
  return method && next ? [member(method.key), plainCall(next)] : [];
}

/** A plain call of each overload, and then a call with each literal, of the first overload that takes it. */
export function callsOf(overloads: readonly SignatureView[], doubts: Doubts): Link[][] {
  const signatures = overloads.slice(0, MOST_OVERLOADS);
  // Only what a type parameter is inferred from, or what picks an overload, can change a result.
  const steered = signatures.filter(({ typeParameters }) => typeParameters.length > 0 || signatures.length > 1);
  const choices = steered.flatMap((signature) =>
    signature.parameters.map(({ type, arity }, index) =>
      literalArguments(type, arity === "spread", doubts.steering).map((literal) => ({ signature, index, literal })),
    ),
  );
  const endings = new Map(signatures.map((signature) => [signature, followUp(signature, doubts)]));
  const ended = (call: Link, signature: SignatureView): Link[] => [call, ...(endings.get(signature) ?? [])];
  return [
    ...signatures.map((signature) => ended(plainCall(signature), signature)),
    ...uniqueBy(interleaved(choices), ({ literal }) => literal.text)
      .slice(0, MOST_LITERALS)
      .map(({ signature, index, literal }) => ended(literalCall(signature, index, literal), signature)),
  ];
}

/** The calls of a value and of its methods that lead through what is in doubt. `added` are new overloads, by member. */
export function chainsOn(
  type: TypeView,
  doubts: Doubts,
  added?: ReadonlyMap<string, readonly SignatureView[]>,
): Link[][] {
  if (type.kind !== "structure") return [];
  const callsAt = (key: string, { calls }: TypeView): Link[][] =>
    callsOf([...(added?.get(key) ?? []), ...calls], doubts);
  return interleaved([
    callsAt("", type),
    ...methodsOf(type, doubts).map(({ key, type: method }) =>
      callsAt(key, method).map((links) => [member(key), ...links]),
    ),
  ]);
}
