import fc from "fast-check";

/** A type, with ways to make values that have it and values that differ from those in one place and do not. */
export interface RandomType {
  readonly text: string;
  readonly valid: fc.Arbitrary<unknown>;
  readonly invalid: fc.Arbitrary<unknown>;
  /** Whether a property of this type may be missing. */
  readonly holdsUndefined?: boolean;
}

/** No random type holds a symbol, so one stays wrong inside any union. */
const FOREIGN = fc.constant(Symbol("foreign"));

const leaf = (text: string, valid: fc.Arbitrary<unknown>, ...wrong: unknown[]): RandomType => ({
  text,
  valid,
  invalid: fc.constantFrom(...wrong),
});

const TEXTS = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("1", "1970-01-01T00:00:00.000Z", "NaN"));

const LEAVES = [
  leaf("string", TEXTS, 1, null, undefined),
  leaf("number", fc.oneof(fc.double(), fc.constantFrom(NaN, -0, Infinity)), "1", 1n, null),
  leaf("boolean", fc.boolean(), 0, "true"),
  leaf("bigint", fc.bigInt(), 1, "1"),
  leaf("Date", fc.date({ noInvalidDate: true }), "1970-01-01T00:00:00.000Z", 0, {}),
  leaf("null", fc.constant(null), undefined, 0),
  { ...leaf("undefined", fc.constant(undefined), null, ""), holdsUndefined: true },
  leaf('("a" | "b" | 3)', fc.constantFrom("a", "b", 3), "c", "3"),
  leaf(
    "`id-${number}`",
    fc.nat().map((n) => `id-${n}`),
    "id-",
    "id-1x",
    1,
  ),
];

const KEYS = ["a", "b", "c", "0", "x-y", "$js", "value", "__proto__", "length"];
const TAGS = ["circle", "not-found", "404", 'q"uote', "ADD_ITEM", "match", "toString", "été"];

const few = (item: fc.Arbitrary<unknown>) => fc.array(item, { maxLength: 3 });
const spoilt = ({ valid, invalid }: RandomType) => fc.tuple(few(valid), invalid).map(([good, bad]) => [...good, bad]);
const keyed = (items: unknown[]) => items.map((item, at) => [KEYS.at(-at - 1), item] as const);

function collection(text: string, item: RandomType, wrap: (items: unknown[]) => unknown, wrong: unknown): RandomType {
  return { text, valid: few(item.valid).map(wrap), invalid: fc.oneof(spoilt(item).map(wrap), fc.constant(wrong)) };
}

function tuple(a: RandomType, b: RandomType): RandomType {
  const invalid = fc.oneof(
    fc.tuple(a.invalid, b.valid),
    fc.tuple(a.valid, b.invalid),
    fc.tuple(a.valid),
    fc.tuple(a.valid, b.valid, b.valid),
  );
  return { text: `[${a.text}, ${b.text}]`, valid: fc.tuple(a.valid, b.valid), invalid };
}

type Field = readonly [key: string, type: RandomType, isOptional: boolean];

function object(fields: readonly Field[]): RandomType {
  const entries = fields.map(([key, { valid }, isOptional]) => {
    const present = valid.map((value) => [[key, value]]);
    return isOptional ? fc.oneof(present, fc.constant([])) : present;
  });
  const valid = fc.tuple(...entries).map((parts) => Object.fromEntries(parts.flat()));
  const mutations = fields.map(([key, type, isOptional]) =>
    fc.tuple(valid, type.invalid, fc.boolean()).map(([value, bad, isDropped]) => {
      const rest = Object.entries(value).filter(([name]) => name !== key);
      if (isDropped && !isOptional && !type.holdsUndefined && key !== "__proto__") return Object.fromEntries(rest);
      return Object.fromEntries([...rest, [key, bad === undefined && isOptional ? Symbol("foreign") : bad]]);
    }),
  );
  const members = fields.map(
    ([key, { text }, isOptional]) => `${JSON.stringify(key)}${isOptional ? "?" : ""}: ${text}`,
  );
  return { text: `{ ${members.join("; ")} }`, valid, invalid: fc.oneof(fc.constant(null), ...mutations) };
}

function either(a: RandomType, b: RandomType): RandomType {
  const holdsUndefined = a.holdsUndefined === true || b.holdsUndefined === true;
  return { text: `(${a.text} | ${b.text})`, valid: fc.oneof(a.valid, b.valid), invalid: FOREIGN, holdsUndefined };
}

const fieldsOf = (type: fc.Arbitrary<RandomType>, minLength: number) =>
  fc.uniqueArray(fc.tuple(fc.constantFrom(...KEYS), type, fc.boolean()), {
    selector: ([key]) => key,
    minLength,
    maxLength: 3,
  });

function types(depth: number): fc.Arbitrary<RandomType> {
  if (depth === 0) return fc.constantFrom(...LEAVES);
  const inner = types(depth - 1);
  return fc.oneof(
    types(0),
    inner.map((item) => collection(`${item.text}[]`, item, (items) => items, { length: 0 })),
    inner.map((item) => collection(`Set<${item.text}>`, item, (items) => new Set(items), [])),
    inner.map((item) => collection(`Map<string, ${item.text}>`, item, (items) => new Map(keyed(items)), {})),
    inner.map((item) => collection(`Map<${item.text}, 1>`, item, (items) => new Map(items.map((key) => [key, 1])), [])),
    inner.map((item) =>
      collection(`Record<string, ${item.text}>`, item, (items) => Object.fromEntries(keyed(items)), new Map()),
    ),
    fc.tuple(inner, inner).map(([a, b]) => tuple(a, b)),
    fc.tuple(inner, inner).map(([a, b]) => either(a, b)),
    fieldsOf(inner, 1).map(object),
  );
}

function unionOf(name: string, cases: readonly RandomType[], isRecursive: boolean): RandomType {
  const [valid, invalid] = [
    fc.oneof(...cases.map((each) => each.valid)),
    fc.oneof(...cases.map((each) => each.invalid)),
  ];
  const text = cases.map((each) => each.text).join(" | ");
  if (!isRecursive) return { text, valid, invalid };
  const nest = (items: unknown[]) => ({ kind: "nest", items });
  const nested = few(fc.oneof(valid, few(valid).map(nest))).map(nest);
  return {
    text: `${text} | { kind: "nest"; items: ${name}[] }`,
    valid: fc.oneof(valid, nested),
    invalid: fc.oneof(
      invalid,
      fc.tuple(nested, invalid).map((items) => nest([nest(items)])),
    ),
  };
}

const word = (key: string, text: string): Field => [
  key,
  leaf(JSON.stringify(text), fc.constant(text), "other", 1),
  false,
];
const ownKey = (at: number): Field => [`only${at}`, LEAVES[2], false];

/** A tag; a property that only one has; and a tag that pairs share, with a second tag or such a property. */
const MARKINGS: readonly ((tag: string, at: number) => Field[])[] = [
  (tag) => [word("kind", tag)],
  (_, at) => [ownKey(at)],
  (tag, at) => [word("kind", `pair${at >> 1}`), word("variant", tag)],
  (_, at) => [word("kind", `pair${at >> 1}`), ownKey(at)],
];

export function randomUnion(name: string): fc.Arbitrary<RandomType> {
  const cases = fc.uniqueArray(fc.tuple(fc.constantFrom(...TAGS), fieldsOf(types(3), 0)), {
    selector: ([tag]) => tag,
    minLength: 1,
    maxLength: 4,
  });
  return fc.tuple(cases, fc.constantFrom(...MARKINGS), fc.boolean()).map(([all, mark, isRecursive]) =>
    unionOf(
      name,
      all.map(([tag, fields], at) => object([...mark(tag, at), ...fields])),
      isRecursive,
    ),
  );
}
