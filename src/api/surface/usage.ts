import type { Entity } from "../../compiler/package-views/entity.js";
import type { Syntax } from "../../compiler/package-views/syntax.js";
import type { Surface } from "./surface.js";
import { varianceAt } from "./variance.js";

/** Which ways the values of each declaration pass between a package and its consumers. */
export interface Usage {
  /** Consumers hand them to the package. */
  readonly inputs: ReadonlySet<Entity>;
  /** The package hands them to consumers. */
  readonly outputs: ReadonlySet<Entity>;
  /** They are stored or sent, as part of a `@wire` type. */
  readonly wire: ReadonlySet<Entity>;
}

/** Consumers get these from the package and pass them back, but never make their own. */
export function isOpaque(entity: Entity): boolean {
  return entity.is("class") || entity.isAugmented || entity.marks.includes("sealed");
}

export function usageOf({ addresses, reachable }: Surface): Usage {
  const inputs = new Set<Entity>();
  const outputs = new Set<Entity>();
  const pending: [Entity, boolean][] = [];
  const mark = (entity: Entity, isInput: boolean): void => {
    const set = isInput ? inputs : outputs;
    if (!set.has(entity) && reachable.has(entity)) pending.push([entity, isInput]);
    set.add(entity);
  };
  const pass = (parts: readonly Syntax[], isInput: boolean): void => {
    for (const reference of parts.flatMap(({ references }) => references)) {
      if (reference.target === undefined || !reachable.has(reference.target)) continue;
      const { along, against } = varianceAt(reference);
      if (along) mark(reference.target, isInput);
      if (against) mark(reference.target, !isInput);
    }
  };
  const partsOf = (entity: Entity): Syntax[] => entity.syntax.flatMap((syntax) => syntax.parts());

  // An object with methods that goes both ways is a handle: the package implements it. So who implements the methods
  // of an input is known only when all else is.
  const undecided: Entity[] = [];
  for (const entity of addresses.keys()) {
    // A name may be a value and a type at once. That the value is handed out says nothing about the type.
    if (entity.is("class") || !entity.isType) mark(entity, false);
    else
      pass(
        partsOf(entity).filter(({ isValueDeclaration }) => isValueDeclaration),
        false,
      );
  }
  while (pending.length > 0 || undecided.length > 0) {
    const [entity, isInput] = pending.pop() ?? [];
    if (entity === undefined) {
      for (const input of undecided.splice(0))
        if (!outputs.has(input))
          pass(
            partsOf(input).filter(({ isMethod }) => isMethod),
            true,
          );
    } else if (!isInput) {
      pass(partsOf(entity), false);
      if (entity.is("class"))
        pass(
          partsOf(entity).filter((part) => part.isAbstract && !part.members),
          true,
        );
      if (!addresses.has(entity)) for (const exported of entity.exports.values()) mark(exported.entity, false);
    } else if (isOpaque(entity)) mark(entity, false);
    else {
      pass(
        partsOf(entity).filter((part) => !part.isMethod && !part.isValueDeclaration),
        true,
      );
      undecided.push(entity);
    }
  }

  const wire = new Set([...reachable].filter(({ marks }) => marks.includes("wire")));
  for (const entity of wire) {
    for (const { target } of partsOf(entity).flatMap(({ references }) => references))
      if (target && reachable.has(target)) wire.add(target);
  }
  return { inputs, outputs, wire };
}

export const NO_USAGE: Usage = { inputs: new Set(), outputs: new Set(), wire: new Set() };
