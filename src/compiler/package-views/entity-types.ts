import { SyntaxKind } from "typescript/ast";
import type { Entity } from "./entity.js";
import type { PackageProgram } from "./package-program.js";
import { viewOf, type TypeView } from "./type-view.js";

const TYPE_DECLARATIONS = new Set([
  SyntaxKind.ClassDeclaration,
  SyntaxKind.InterfaceDeclaration,
  SyntaxKind.TypeAliasDeclaration,
]);

/** Each answer costs a round trip to the compiler, and a comparison asks for the same ones many times. */
function remembered<Key extends object, Value>(find: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, readonly [Value]>();
  return (key) => {
    const found = known.get(key) ?? [find(key)];
    known.set(key, found);
    return found[0];
  };
}

export const unknownTypeIn: (program: PackageProgram) => TypeView = remembered((program) =>
  viewOf(program, program.checker.getUnknownType()),
);

export const declaredTypeOf: (entity: Entity) => TypeView | undefined = remembered(
  ({ program, symbol }) => symbol && viewOf(program, program.checker.getDeclaredTypeOfSymbol(symbol)),
);

export const valueTypeOf: (entity: Entity) => TypeView | undefined = remembered(
  ({ program, valueSymbol }) => valueSymbol && viewOf(program, program.checker.getTypeOfSymbol(valueSymbol)),
);

export const typeParametersOf: (entity: Entity) => readonly TypeView[] = remembered(({ program, nodes }) => {
  const parameters = nodes
    .filter(({ kind }) => TYPE_DECLARATIONS.has(kind))
    .map((node) => [...node.childrenIter()].filter(({ kind }) => kind === SyntaxKind.TypeParameter))
    .find(({ length }) => length > 0);
  return parameters ? program.checker.getTypeAtLocation(parameters).map((type) => viewOf(program, type)) : [];
});
