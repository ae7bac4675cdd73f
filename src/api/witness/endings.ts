import type { MemberView } from "../../compiler/package-views/member-view.js";
import type { SignatureView } from "../../compiler/package-views/signature-view.js";
import type { TypeView } from "../../compiler/package-views/type-view.js";
import type { Difference, Step } from "../compare/difference.js";
import { needsWitness, type Leniency } from "../compare/harm.js";
import { signatureOf } from "../compare/observation.js";
import { parameterAt } from "../compare/parameters.js";
import { isList, isPrimitive, isTop, stringIndexOf } from "../compare/primitives.js";
import { constraintOf, requiredCount } from "../compare/type-parameters.js";
import { deadEnd } from "./module-writer.js";
import { RouteWriter, type Ending } from "./route-writer.js";
import { requiredArguments, withoutNullish, type ValueWriter } from "./values.js";

/** How far to follow a difference's route, and what to do there. */
export interface Approach {
  readonly route: readonly Step[];
  readonly ending: (values: ValueWriter) => Ending;
}

/** Fits wherever a type changed: hold the value as its old type, or hand over any value of that type. */
export function plainEnding(values: ValueWriter): Ending {
  return {
    read: (value, type) => `const ${values.writer.fresh("kept")}: ${values.types.printRead(type)} = ${value};`,
    supply: (type) => values.whole(type),
  };
}

/** A declared type for a result would be inferred from, so the call stands alone. */
function keepResult(values: ValueWriter, call: string, type: TypeView): string {
  const result = values.writer.fresh("result");
  return `const ${result} = ${call};\n${plainEnding(values).read?.(result, type)}`;
}

function resultEnding(values: ValueWriter): Ending {
  return { read: (call, type) => keepResult(values, call, type) };
}

/** Holding an overloaded or generic function or constructor as its old type can fail although every call works. */
export function cautiousEnding(values: ValueWriter): Ending {
  const plain = plainEnding(values);
  return {
    ...plain,
    read: (value, type) => {
      const isIntricate = (all: readonly SignatureView[]): boolean =>
        all.length > 1 || Boolean(all[0]?.typeParameters.length);
      const isInDoubt = type.kind === "structure" && (isIntricate(type.calls) || isIntricate(type.constructs));
      return isInDoubt ? deadEnd() : (plain.read ?? deadEnd)(value, type);
    },
  };
}

/** An implementation with the old signature written out, as it would be in a class. */
function implementation(values: ValueWriter, signature: SignatureView): string {
  values.types.bindAll(signature.typeParameters);
  return `(${values.types.parameters(signature)}): ${values.types.print(signature.returnType)} => ${values.anything}`;
}

function ofMember(difference: Difference, member: MemberView): Approach["ending"] | undefined {
  const object = (values: ValueWriter, text?: string): string =>
    values.object(member.holder, new Map(text === undefined ? [] : [[member.key, text]]));
  switch (difference.kind) {
    case "member-removed":
    case "visibility-reduced":
      return (values) => ({
        read: (value, type) => `${value}${withoutNullish(type) === type ? "" : "!"}${values.access(member)};`,
        supply: () => object(values, `${values.key(member)}: ${values.sample(member.type)}`),
      });
    case "made-required":
      return (values) => ({ supply: () => object(values) });
    case "made-readonly":
      return (values) => ({ read: (value) => `${value}${values.access(member)} = ${values.sample(member.type)};` });
    case "form-changed":
      return (values) => ({
        supply: () => {
          const [signature] = withoutNullish(member.type).calls;
          const [first] = signature?.parameters ?? [];
          if (first === undefined) return deadEnd();
          const narrower =
            isPrimitive(first.type) || first.type.kind === "union"
              ? values.sample(first.type)
              : `${values.types.print(first.type)} & { mine: true }`;
          return object(values, `${values.key(member)}(${first.name}: ${narrower}) { return ${values.anything}; }`);
        },
      });
    default:
      return undefined;
  }
}

function ofParameter({ kind }: Difference, signature: SignatureView, index: number): Approach["ending"] | undefined {
  if (kind === "parameter-required")
    return (values) => ({
      read: (callee) => `${values.call(callee, signature, () => values.argumentList(signature))};`,
    });
  if (kind !== "parameter-removed") return undefined;
  return (values) => ({
    read: (callee) =>
      `${values.call(callee, signature, () => values.argumentList(signature, new Map(), Math.max(index + 1, requiredArguments(signature))))};`,
    supply: () =>
      `(${Array.from({ length: index + 1 }, (_, at) => values.writer.fresh(parameterAt(signature, at)?.name ?? "rest")).join(", ")}) => ${values.anything}`,
  });
}

function ofSignature(difference: Difference, signature: SignatureView): Approach["ending"] | undefined {
  const { kind } = difference;
  const { typeParameters } = signature;
  const parameter = "index" in difference ? typeParameters[difference.index] : undefined;
  const call = (values: ValueWriter, callee: string, count?: number): string =>
    values.call(callee, signature, () => values.argumentList(signature), count);
  switch (kind) {
    case "overload-removed":
      return (values) => {
        const whole = (): string =>
          values.argumentList(
            signature,
            new Map(signature.parameters.map(({ type, name }, at) => [at, values.whole(type, name)])),
          );
        return { read: (callee) => `${values.call(callee, signature, whole)};` };
      };
    case "visibility-reduced":
    case "made-abstract":
      return (values) => ({ read: (callee) => `${call(values, callee)};` });
    case "this-required":
      return (values) => ({
        read: (callee) => `${call(values, callee.includes(".") ? `(${callee} ?? undefined)` : callee)};`,
      });
    case "predicate-removed":
      return (values) => {
        const type = signature.predicate?.type;
        const step = { at: "predicate", signature, type } as const;
        const use = (subject: string): string =>
          `const ${values.writer.fresh("narrowed")}: ${type ? values.types.print(type) : "{}"} = ${subject};`;
        return { read: (callee) => new RouteWriter(values, {}).narrowing(callee, step, use) };
      };
    case "predicate-added":
      return (values) => ({ supply: () => implementation(values, signature) });
    case "return-this-removed":
      return (values) => ({
        read: (callee) =>
          `${call(values, callee.replace(/^(.*)(\.[^.]*)$/, "Object.assign($1, { mine: true })$2"))}.mine;`,
      });
    case "type-parameter-removed":
    case "type-parameter-required":
      return (values) => ({
        read: (callee) =>
          `${call(values, callee, kind.endsWith("removed") ? typeParameters.length : Math.max(1, requiredCount(typeParameters)))};`,
      });
    case "constraint-narrowed":
      return (values) => ({
        read: (callee) => {
          const constraint = parameter && constraintOf(parameter);
          if (parameter && constraint)
            values.types.bind(parameter, values.types.print(constraint.primitivesTaken[0] ?? constraint));
          return `${call(values, callee)};`;
        },
      });
    case "default-changed":
      return (values) => ({
        read: (callee) => {
          const count = values.leaveOutDefaults(typeParameters);
          return keepResult(values, call(values, callee, count), signature.returnType);
        },
      });
    case "const-removed":
      return (values) => ({
        read: (callee) => {
          const isListed = parameter !== undefined && isList(constraintOf(parameter));
          if (parameter) values.types.bind(parameter, isListed ? 'readonly "a"[]' : '{ readonly id: "a" }');
          const given = signature.parameters.flatMap(({ type }, at): [number, string][] =>
            type === parameter ? [[at, isListed ? '["a"]' : '{ id: "a" }']] : [],
          );
          return keepResult(
            values,
            `${callee}(${values.argumentList(signature, new Map(given))})`,
            signature.returnType,
          );
        },
      });
    default:
      return undefined;
  }
}

/** What a call gave by inference, which it no longer does. */
function ofLostInference({ kind }: Difference, signature: SignatureView): Approach["ending"][] {
  if (kind !== "type-parameter-removed") return [];
  return [
    (values) => ({
      read: (callee) => {
        const whole = (): Map<number, string> =>
          new Map(
            signature.parameters
              .slice(0, requiredArguments(signature))
              .map(({ type, name }, at) => [at, values.whole(type, name)]),
          );
        const call = values.call(callee, signature, () => values.argumentList(signature, whole()), 0);
        return keepResult(values, call, signature.returnType);
      },
    }),
  ];
}

/** A use that only the lost case allows. */
function handling(values: ValueWriter, value: string, union: TypeView, lost: TypeView): string {
  return new RouteWriter(values, {}).narrowed(value, lost, union, (subject) =>
    lost.kind === "literal" ? "/* handle it */" : `${subject}.toString();`,
  );
}

const LENIENT_VALUES: Readonly<Record<Exclude<Leniency, "any-key">, (values: ValueWriter) => string>> = {
  "abstract-class": ({ writer }) => writer.given("abstract new (...args: any[]) => any"),
  "any-number": () => "12345",
  "any-result": () => "1",
  interface: ({ writer }) => writer.given(writer.asInterface("{ id: string }")),
};

/** Values that an index signature took for a key which now has a type of its own. */
function ofTypedKey(added: MemberView, holder: TypeView): Approach["ending"][] {
  const index = stringIndexOf(holder) ?? deadEnd();
  const choices: ((values: ValueWriter) => string)[] = isTop(index)
    ? [() => '"text"', () => "1"]
    : index.cases.map((type) => (values) => values.sample(type));
  return [...choices, (values: ValueWriter): string => values.whole(index)].map((choice) => (values) => ({
    supply: () => values.object(holder, new Map([[added.key, `${values.key(added)}: ${choice(values)}`]])),
  }));
}

function ofType(difference: Difference): Approach["ending"][] {
  const leniency = difference.harm?.leniency;
  if (leniency === "any-key")
    return difference.kind === "member-added" ? ofTypedKey(difference.added, difference.before) : [];
  if (leniency) return [(values) => ({ supply: () => LENIENT_VALUES[leniency](values) })];
  const first = "cases" in difference ? difference.cases?.[0] : undefined;
  switch (difference.kind) {
    case "member-added":
      return [(values) => ({ supply: () => values.object(difference.before) })];
    case "overload-added":
      return [(values) => ({ supply: (type) => implementation(values, withoutNullish(type).calls[0] ?? deadEnd()) })];
    case "index-added":
      return [
        (values) => ({
          supply: () => values.writer.given(values.writer.asInterface(values.types.print(difference.before.unnamed()))),
        }),
      ];
    case "became-interface":
      return [
        (values) => ({
          read: (value) => `const ${values.writer.fresh("fields")}: Record<string, unknown> = ${value};`,
        }),
      ];
    case "widened":
      return difference.before.kind === "unique symbol"
        ? [() => ({ read: (key) => `const kept: number = { [${key}]: 1, [Symbol()]: "text" }[${key}];` })]
        : [];
    case "became-any":
      return [() => ({ read: (value, type) => `${value}.${isList(type) ? "map" : "then"}((item) => item);` })];
    case "case-removed":
      return first
        ? [
            (values) => ({ read: (value, type) => handling(values, value, type, first) }),
            (values) => ({ read: (value) => `let current = ${value};\ncurrent = ${values.whole(first)};` }),
          ]
        : [];
    case "narrowed":
    case "replaced":
      return first
        ? [(values) => ({ supply: () => values.sample(first) }), (values) => ({ supply: () => values.whole(first) })]
        : [];
    default:
      return [];
  }
}

function ofEntry({ kind }: Difference, step: Extract<Step, { readonly of: TypeView }>): Approach["ending"] | undefined {
  const key = (values: ValueWriter): string => (step.at === "entry" ? `[${values.indexKey(step.key)}]` : ".id");
  if (kind === "made-readonly")
    return (values) => ({ read: (value) => `${value}${key(values)} = ${values.anything};` });
  if (kind === "made-required") return () => ({ supply: () => "{}" });
  return kind === "index-removed"
    ? (values) => ({
        read: (value) => `${value}${key(values)};`,
        supply: () => values.object(step.of, new Map([["", `${key(values)}: ${values.anything}`]])),
      })
    : undefined;
}

function ofLastStep(difference: Difference, step: Step): Approach["ending"] | undefined {
  if (step.at === "member") return ofMember(difference, step.member);
  if (step.at === "parameter") return ofParameter(difference, step.signature, step.index);
  return step.at === "entry" || step.at === "operand" ? ofEntry(difference, step) : undefined;
}

function isFunction(type: TypeView | undefined): boolean {
  return type?.kind === "structure" && type.calls.length > 0;
}

/** The ways to show a difference, the most telling first. Ever shorter routes follow, which say less but fit more. */
export function approachesTo(difference: Difference): Approach[] {
  const { route, harm } = difference;
  const last = route.at(-1);
  const above = route.slice(0, -1);
  const ofStep = last && ofLastStep(difference, last);
  const signature = signatureOf(difference);
  const ofCall = signature && ofSignature(difference, signature);
  const plain = [...route.keys(), route.length].reverse().filter((length) => route[length - 1]?.at !== "hidden");
  return [
    ...(signature ? ofLostInference(difference, signature) : []).map((ending) => ({ route, ending })),
    ...(ofCall ? [{ route, ending: ofCall }] : []),
    ...(ofStep && !ofCall ? [{ route: above, ending: ofStep }] : []),
    ...ofType(difference).map((ending) => ({ route, ending })),
    ...plain
      .slice(0, 4)
      .map((length) => ({ route: route.slice(0, length), ending: needsWitness(harm) ? cautiousEnding : plainEnding })),
    ...(last?.at === "return" && !isFunction(last.type) ? [{ route, ending: resultEnding }] : []),
  ];
}
