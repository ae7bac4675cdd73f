import type { Example } from "./support.js";

/** Unions that no single tag tells apart, and what `match` takes besides cases. */
export const TREE_EXAMPLES: Record<string, Example> = {
  "shared-tag": {
    types: `interface Heading { type: "heading"; text: string }
interface RuleBlock { type: "rule" }
type Picture = { type: "picture"; alt: string } & ({ url: string } | { fileId: number });
/** @union */
export type Part = Heading | RuleBlock | Picture;
/** @union */
export type Post = { kind: "full"; parts: Part[] } | { kind: "empty" };
/** @union type */
export type Named = Part;
/** @union */
export type Item = { role: "user" | "system"; content: string } | { id: string };`,
    usage: `import { Item, Named, Part, Post } from "./types.gen.js";
assert.deepEqual([Part.cases, Named.cases], Array(2).fill(["heading", "ruleBlock", "pictureUrl", "pictureFileId"]));
const whole = { type: "picture", alt: "", fileId: 1 } as const;
const parts: Part[] = [Part.heading({ text: "" }), Part.ruleBlock(), Part.pictureUrl({ alt: "", url: "" }), Part.pictureFileId(whole)];
assert.deepEqual([parts.map(Part.caseOf), parts.every(Part.is), parts[3] === whole], [Part.cases, true, true]);
assert.equal(Part.asPictureFileId(whole).fileId, 1);
assert.deepEqual(parts.map((part) => Part.match(part, { heading: () => "h", rule: (r) => r.type, picture: (p) => p.type })), ["h", "rule", "picture", "picture"]);
assert.deepEqual(parts.map((part) => Part.match(part, { pictureUrl: () => 1, picture: () => 2, _: (rest): 0 => (rest.type satisfies "heading" | "rule") && 0 })), [0, 0, 1, 2]);
const faultIn = (part: unknown, fault: string) =>
  assert.throws(() => Post.from({ kind: "full", parts: [part] }), { message: "not a valid Post:\\n  $.parts[0]" + fault });
faultIn({ type: "heading" }, ".text: expected a string, got undefined");
faultIn({ type: "picture", alt: "", fileId: "1" }, '.fileId: expected a number, got "1"');
faultIn({ type: "picture", alt: 1, url: "" }, ".alt: expected a string, got 1");
faultIn({ type: "picture", alt: "" }, ': expected an object with url or an object with fileId, got { type: "picture", alt: "" }');
assert.throws(() => Item.from({ role: "usr", content: "" }), /\\$\\.role: expected "user" or "system"/);
faultIn({ type: "film" }, '.type: expected "heading", "rule" or "picture", got "film"');`,
  },
  "second-tag": {
    types: `interface Plain { type: "message"; variant: undefined; text: string }
interface Edited { type: "message"; variant: "edited"; at: Date }
interface Moved { type: "message"; variant: "moved"; at: string }
/** @union */
export type Message = Plain | Edited | Moved | { type: "joined"; who: string };
/** @union */
export type Cell = { row: "a"; column: 1 } | { row: "a"; column: 2 } | { row: "b"; column: 1; at: Date } | { row: "b"; column: 2; at: string };`,
    usage: `import { Cell, Message } from "./types.gen.js";
const sent = { type: "message", variant: undefined, text: "hi" } as const;
assert.deepEqual([Message.stringify(sent), Message.parse(JSON.stringify(sent))], [JSON.stringify(sent), sent]);
assert.equal(Message.caseOf(JSON.parse(JSON.stringify(sent))), "plain");
assert.throws(() => Message.from({ type: "message", variant: "lost" }), /\\$\\.variant: expected undefined, "edited" or "moved", got "lost"/);
assert.throws(() => Message.from({ type: "message", variant: "moved", at: 1 }), /\\$\\.at: expected a string, got 1$/);
const edited = Message.edited({ variant: "edited", at: new Date(0) });
assert.deepEqual(Message.parse(Message.stringify(edited)), edited);
assert.deepEqual(Cell.cases, ["aColumn1", "aColumn2", "bColumn1", "bColumn2"]);
const [cell, day] = [{ row: "b", column: 1, at: new Date(0) } as const, '"1970-01-01T00:00:00.000Z"'];
assert.equal(Cell.stringify(cell), '{"row":"b","column":1,"at":' + day + "}");
for (const at of [day, '{"$js":"Date","value":' + day + "}"]) assert.deepEqual(Cell.parse('{"row":"b","column":1,"at":' + at + "}"), cell);`,
  },
  narrowed: {
    types: `export interface Word { type: "word"; text: string }
export interface List { type: "list"; items: Tree[] }
export interface Field { type: "field"; role: "plain" | "getter"; key: Word | List }
export interface PlainField extends Field { role: "plain" }
export interface NamedField extends PlainField { key: Word }
/** @union */
export type Tree = Word | List | Field | PlainField | NamedField;
interface Block { type: string; id?: string }
interface Divider extends Block { type: "divider" }
interface Section extends Block { type: "section"; text: string }
/** @union */
export type AnyBlock = Block | Divider | Section;
/** @union */
export type Deep = /** @alias wide */ { a: { b: { c: { d: number } } } } | /** @alias narrow */ { a: { b: { c: { d: 1 } } } };
/** @union */
export type Row = string[] | [string];
/** @union */
export type Level = /** @alias first */ { level: 1 } | /** @alias low */ { level: 1 | 2 };`,
    usage: `import { AnyBlock, Deep, Level, Row, Tree } from "./types.gen.js";
import type { NamedField } from "./types.js";
export const exact: Same<Tree.NamedField, NamedField> = true;
const [word, list] = [Tree.word({ text: "" }), Tree.list({ items: [] })];
const fields: Tree[] = [{ type: "field", role: "getter", key: word }, { type: "field", role: "plain", key: list }, { type: "field", role: "plain", key: word }];
assert.deepEqual(fields.map(Tree.caseOf), ["field", "plainField", "namedField"]);
assert.deepEqual(fields.map((field) => Tree.match(field, { field: () => 1, plainField: () => 2, _: () => 0 })), [1, 2, 2]);
assert.throws(() => Tree.from({ type: "field", role: "getter", key: { type: "word" } }), { message: "not a valid Tree:\\n  $.key.text: expected a string, got undefined" });
assert.throws(() => Deep.from({ a: { b: { c: { d: "1" } } } }), /\\$\\.a\\.b\\.c\\.d: expected a number/);
assert.throws(() => Level.from({ level: 3 }), /expected 1 or 2, got 3/);
assert.deepEqual([{ type: "divider" }, { type: "section", text: "" }, { type: "section" }, { type: "new" }].map(AnyBlock.caseOf), ["divider", "section", "block", "block"]);
assert.deepEqual([1, 2].map((d) => Deep.caseOf({ a: { b: { c: { d } } } })), ["narrow", "wide"]);
assert.deepEqual([[], ["a"], ["a", "b"]].map(Row.caseOf), ["array", "tuple", "array"]);`,
  },
  overlapping: {
    types: `type Names = string[];
type Counts = number[];
/** @union */
export type Lists = Names | Counts | null;
/** @union */
export type Edit = { type: "set"; text?: string } | { type: "set"; count?: number } | { type: "clear" };`,
    usage: `import { Edit, Lists } from "./types.gen.js";
assert.deepEqual([[], ["a"], [1], [1, "a"], null].map(Lists.is), [true, true, true, false, true]);
assert.deepEqual([Lists.parse(Lists.stringify([1])), Lists.format([1]), Lists.equals([], []), Lists.isNull([]), Lists.isNull(null)], [[1], "[1]", true, false, true]);
assert.throws(() => Lists.from([1, 2, "a"]), /\\$\\[2\\]: expected a number/);
assert.deepEqual(["match", "caseOf", "isNames"].filter((key) => key in Lists), []);
assert.deepEqual([Edit.cases, Edit.match({ type: "set", count: 1 }, { set: (edit) => edit.type, clear: () => "" })], [["set", "clear"], "set"]);`,
  },
  "group-handlers": {
    types: `/** @union */
export type Pet<T = string> =
  /** @group Furry, Animal */
  | { kind: "house-cat"; name: T }
  /** @group Furry, Animal */
  | { kind: "dog"; name: T }
  /** @group Animal */
  | { kind: "fish" }
  | { kind: "rock" };`,
    usage: `import { Pet } from "./types.gen.js";
const pets: Pet[] = [Pet.houseCat({ name: "c" }), Pet.dog({ name: "d" }), Pet.fish(), Pet.rock()];
assert.deepEqual(pets.map((pet): string => Pet.match(pet, { Furry: (furry) => furry.name, fish: () => "f", rock: () => "r" })), ["c", "d", "f", "r"]);
assert.deepEqual(pets.map((pet) => Pet.match(pet, { animal: () => 1, furry: () => 2, houseCat: () => 3, rock: () => "r" })), [3, 2, 1, "r"]);
assert.deepEqual(pets.map((pet) => Pet.match(pet, { Furry: () => "", _: (rest): "fish" | "rock" => rest.kind })), ["", "", "fish", "rock"]);
// @ts-expect-error the group leaves a case
export const missing = (pet: Pet) => Pet.match(pet, { Furry: () => 0, rock: () => 0 });
// @ts-expect-error there is no such group
export const misspelt = (pet: Pet) => Pet.match(pet, { Animal: () => 0, rock: () => 0, Fury: () => 0 });
const newer: Pet = JSON.parse('{"kind":"bird"}');
assert.equal(Pet.match(newer, { Animal: () => "", rock: () => "", _: () => "unknown" }), "unknown");
assert.throws(() => Pet.match(newer, { Animal: () => "", rock: () => "" }), /expected a case of Pet, got \\{ kind: "bird" \\}/);`,
  },
  "enum-cases": {
    types: `export enum Color { Red = "red", None = "no color" }
export enum Size { Small = 1, None = 0 }
/** @union */
export type Each = Color | string[];
/** @union */
export type Whole = /** @alias color */ Color | /** @alias digit */ (1 | 2) | null;
/** @union */
export type Both = Color | Size;`,
    usage: `import { Both, Each, Whole } from "./types.gen.js";
import { Color, Size } from "./types.js";
export const types = (whole: Whole.Color, size: Size): [Color, Both.Size] => [whole, size];
assert.deepEqual([Each.cases, Whole.cases, Both.cases], [["red", "none", "array"], ["color", "digit", "null"], ["color", "size"]]);
assert.equal(Each.match(Color.Red as Each, { color: (color) => color.length, array: () => 0 }), 3);
assert.deepEqual([Whole.color(Color.None), 2 as const, null].map(Whole.caseOf), Whole.cases);
assert.deepEqual([Both.isSize(Size.None), Both.isSize(Color.None), Both.format(Size.Small)], [true, false, "Both.size(1)"]);`,
  },
  "named-exports": {
    types: `/** @union */
export type Job = { kind: "mail"; to: string } | { kind: "big" } | { kind: "hash"; of: string } | { kind: "404" };
/** @union */
export type BigJob = "a" | "b";
/** @union */
export type List = { items: string[] } | null;`,
    usage: `import * as generated from "./types.gen.js";
const { Job, hashJob, hashCaseJob, isBigCaseJob, isBigJob, isList, mailJob } = generated;
const exported: Record<string, unknown> = generated;
for (const member of ["mail", "isMail", "asMail", "tryAsMail", "match", "cases", "caseOf", "is", "from", "parse", "stringify", "equals", "format"] as const)
  assert.equal(exported[member + "Job"], Job[member]);
assert.deepEqual([isBigCaseJob, isBigJob, hashCaseJob, generated.case404Job], [Job.isBig, generated.BigJob.is, Job.hash, Job[404]]);
assert.deepEqual([Job.hash({ of: "a" }), typeof hashJob(mailJob({ to: "" })), isList({ items: [] })], [{ kind: "hash", of: "a" }, "number", true]);`,
  },
  "many-cases": {
    types: `/** @union */
export type Many = ${Array.from({ length: 101 }, (_, at) => `{ kind: "on.${at}"; n: number }`).join(" | ")};`,
    usage: `import { Many } from "./types.gen.js";
const last = Many.on100({ ...Many.on0({ n: 1 }) });
assert.deepEqual([Many.stringify(last), Many.is(last), Many.isOn100(last), Many.format(last)], ['{"kind":"on.100","n":1}', true, true, "Many.on.100({ n: 1 })"]);`,
  },
};
