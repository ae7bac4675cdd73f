import { isSourceFile, isTypeOperatorNode, isTypeParameterDeclaration, SyntaxKind } from "typescript/ast";
import { nameOfKey } from "../key-name.js";
import { nameNodeOf } from "./member-nodes.js";
import type { Reference } from "./references.js";

const SIGNATURES = new Set([
  SyntaxKind.CallSignature,
  SyntaxKind.ConstructorType,
  SyntaxKind.FunctionType,
  SyntaxKind.MethodDeclaration,
  SyntaxKind.MethodSignature,
]);
const OF_TYPES = new Set([SyntaxKind.InterfaceDeclaration, SyntaxKind.TypeAliasDeclaration]);

/** The name of the generic whose first argument is this name and no more, as `Partial` in `Partial<Name>`. */
export function wrapperOf({ node, argumentOf }: Reference): string | undefined {
  const generic = argumentOf?.index === 0 ? argumentOf.generic : undefined;
  return generic?.node.parent === node.parent.parent ? generic.target?.plainName : undefined;
}

/** Those generics from the inside out, as `Omit` and `Partial` in `Partial<Omit<Name, "a">>`. */
export function wrappersOf(reference: Reference): string[] {
  const [name, generic] = [wrapperOf(reference), reference.argumentOf?.generic];
  return name === undefined || generic === undefined ? [] : [name, ...wrappersOf(generic)];
}

/** Whether a name stands for the keys of an object, as in `Record<Name, 1>` or `{ [K in Name]: 1 }`. */
export function isKeys(reference: Reference): boolean {
  const holder = reference.node.parent.parent;
  return isTypeParameterDeclaration(holder)
    ? holder.parent.kind === SyntaxKind.MappedType
    : wrapperOf(reference) === "Record";
}

/** Whether no value of that type passes there: it follows `keyof`, or bounds the parameter of a type. */
export function passesNoValue({ node }: Reference): boolean {
  const holder = node.parent.parent;
  if (isTypeOperatorNode(holder) && holder.operator === SyntaxKind.KeyOfKeyword) return true;
  let outer = node;
  while (!isSourceFile(outer) && !isTypeParameterDeclaration(outer)) outer = outer.parent;
  return !isSourceFile(outer) && OF_TYPES.has(outer.parent.kind);
}

/** Whether a name stands in what the nearest function type or method returns. */
export function isReturned({ node }: Reference): boolean {
  let outer = node;
  while (!isSourceFile(outer) && !SIGNATURES.has(outer.parent.kind) && outer.kind !== SyntaxKind.Parameter)
    outer = outer.parent;
  return !isSourceFile(outer) && outer.kind !== SyntaxKind.Parameter && !isTypeParameterDeclaration(outer);
}

/** The member that a name is written in, in a class, an interface or an object type. */
export interface EnclosingMember {
  readonly name: string;
  /** Whether the name is what a property holds, rather than part of a signature. */
  readonly isHeld: boolean;
}

export function memberAround({ node }: Reference): EnclosingMember | undefined {
  let isHeld = true;
  for (let outer = node.parent; !isSourceFile(outer); outer = outer.parent) {
    if (SIGNATURES.has(outer.kind)) isHeld = false;
    const name = nameNodeOf(outer);
    if (name) return { name: nameOfKey(name), isHeld };
  }
  return undefined;
}
