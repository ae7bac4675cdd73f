import type { Entity } from "../../compiler/package-views/entity.js";
import type { Reference } from "../../compiler/package-views/references.js";

/** Whether values pass with the flow of the enclosing declaration, against it, or both. */
export interface Variance {
  readonly along: boolean;
  readonly against: boolean;
}

const ALONG: Variance = { along: true, against: false };
const NEITHER: Variance = { along: false, against: false };

const variancesByEntity = new WeakMap<Entity, readonly Variance[]>();

function compose(outer: Variance, inner: Variance): Variance {
  return {
    along: (outer.along && inner.along) || (outer.against && inner.against),
    against: (outer.along && inner.against) || (outer.against && inner.along),
  };
}

export function varianceAt(reference: Reference): Variance {
  return varianceThrough(reference, varianceOfParameter);
}

/** The same, with each conditional helper taken to give its argument: `UnionToIntersection` only seems to take one. */
export function usualVarianceAt(reference: Reference): Variance {
  return varianceThrough(reference, (entity, index) =>
    entity.syntax.some(({ isConditionalAlias }) => isConditionalAlias) ? ALONG : varianceOfParameter(entity, index),
  );
}

function varianceThrough({ polarity, argumentOf }: Reference, ofParameter: typeof varianceOfParameter): Variance {
  const own = { along: polarity === 1, against: polarity === -1 };
  if (argumentOf === undefined) return own;
  const { generic, index } = argumentOf;
  const outer = varianceThrough(generic, ofParameter);
  return compose(compose(outer, generic.target ? ofParameter(generic.target, index) : ALONG), own);
}

/**
 * How a generic passes on the values of one of its parameters. The platform's containers count as holding them:
 * that one can push to a returned array does not make its items an input.
 */
export function varianceOfParameter(entity: Entity, index: number): Variance {
  if (entity.origin === "platform" || entity.origin === "unresolved" || entity.isAugmented) return ALONG;
  let variances = variancesByEntity.get(entity);
  if (variances === undefined) {
    const declarations = entity.syntax.filter((syntax) => syntax.typeParameterNames.length > 0);
    const names = declarations[0]?.typeParameterNames ?? [];
    // While a recursive type is being read, it is taken to hold its parameters.
    variancesByEntity.set(
      entity,
      names.map(() => ALONG),
    );
    entity.program.resolveReferences([entity]);
    const references = declarations.flatMap((syntax) => syntax.parts()).flatMap((part) => part.references);
    variances = names.map((name) => {
      const uses = references.filter(({ parameter }) => parameter === name).map(varianceAt);
      const variance = uses.reduce(
        (sum, use) => ({ along: sum.along || use.along, against: sum.against || use.against }),
        NEITHER,
      );
      return variance.along || variance.against ? variance : ALONG;
    });
    variancesByEntity.set(entity, variances);
  }
  return variances[index] ?? ALONG;
}
