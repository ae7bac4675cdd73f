// The members that write, read and compare values.
import { uniqueBy } from "../../core/lists.js";
import { propertyName, quote } from "../../core/source-text.js";
import { UniqueNames } from "../../core/strings.js";
import type { Instance } from "../model/data.js";
import { guardsOf, memberFunction } from "./check-members.js";
import { LayoutWriter } from "./layouts.js";
import { functionMember, type Member } from "./member.js";
import type { UnionContext } from "./union-context.js";

function instancesOf({ type }: UnionContext): Instance[] {
  const instances = type.graph.reachable.filter((data) => data.kind === "instance");
  return uniqueBy(instances, ({ origin }) => JSON.stringify(origin));
}

/** The name of the layout, or nothing. */
function layoutOf(union: UnionContext): string {
  return union.once("layout", () => new LayoutWriter(union.scope, union.type.graph).root(union.title) ?? "");
}

/** The classes whose instances JSON can hold, as an object; or nothing. */
function classesOf(union: UnionContext): string {
  // Other built-in classes keep their state where it cannot be put back.
  const restorable = instancesOf(union).filter(({ origin, ancestors, isSealed }) => {
    if (isSealed) return false;
    if (origin.module === undefined) return origin.name === "Error" || ancestors.includes("Error");
    return !ancestors.some((name) => /^(Map|Set|Array|Date|RegExp|Promise)$/.test(name));
  });
  const hasErrors = restorable.some(({ origin }) => origin.module === undefined);
  const errors = hasErrors ? ["TypeError", "RangeError", "SyntaxError"] : [];
  const origins = [...restorable.map(({ origin }) => origin), ...errors.map((name) => ({ name }))];
  const keys = new UniqueNames();
  const names = new Map(origins.map((origin) => [union.scope.refer(origin, "value"), origin.name]));
  const classes = Array.from(names, ([code, name]) => {
    const key = keys.claim(name);
    return key === code ? code : `${propertyName(key)}: ${code}`;
  });
  return classes.length === 0 ? "" : `{ ${classes.join(", ")} }`;
}

/** The table, if the union has a plain object, for which an instance could stand; or nothing. */
function tableForInstances({ type }: UnionContext): string {
  return type.graph.reachable.some(({ kind }) => kind === "object") ? type.table() : "";
}

/** The arguments of a call, of which empty ones are left to their defaults. */
function argumentList(...all: readonly string[]): string {
  const needed = all.slice(0, all.findLastIndex((each) => each !== "") + 1);
  return needed.map((each) => each || "undefined").join(", ");
}

function valueMember(union: UnionContext, key: string, doc: string, signature: string, result: string): Member[] {
  const name = union.exports.of(key);
  return [
    functionMember({ keys: [key], name, doc, signature: union.generics() + signature, body: [`return ${result};`] }),
  ];
}

export function parse(union: UnionContext): Member[] {
  const { parameters, names } = guardsOf(union);
  const doc =
    "Reads what `stringify` writes. Throws a `SyntaxError` if the text is not JSON, and otherwise as `from` does.";
  const decoded = `${union.scope.use("decode")}(${argumentList("text", layoutOf(union), classesOf(union))})`;
  const checked = `${memberFunction(union, "from")}(${decoded}${names})`;
  const canLackKeys = union.type.properties().some(({ absence }) => absence === "allowed");
  const result = canLackKeys ? `${union.scope.use("withAbsentKeys")}(${checked}, ${union.type.table()})` : checked;
  return valueMember(union, "parse", doc, `(text: string${parameters}): ${union.applied()}`, result);
}

export function stringify(union: UnionContext): Member[] {
  const doc = "The value as JSON that `parse` restores. Throws a `TypeError` for what it could not, such as a cycle.";
  const properties = union.type.properties();
  const kept = new Set(properties.filter(({ absence }) => absence === "refused").map(({ name }) => quote(name)));
  const parts = Object.entries({
    layout: layoutOf(union),
    classes: classesOf(union),
    table: tableForInstances(union),
    kept: kept.size === 0 ? "" : `[${[...kept].join(", ")}]`,
  }).flatMap(([key, code]) => (code === "" ? [] : `${key}: ${code}`));
  const encoding = parts.length === 0 ? "" : `{ ${parts.join(", ")} }`;
  const result = `${union.scope.use("encode")}(${argumentList(quote(union.name), "value", encoding)})`;
  return valueMember(union, "stringify", doc, `(value: ${union.applied()}): string`, result);
}

/** What `equal` and `hash` take after the values. */
function comparison(union: UnionContext): string[] {
  const sealed = instancesOf(union)
    .filter(({ isSealed }) => isSealed)
    .map(({ origin }) => union.scope.refer(origin, "value"));
  return [tableForInstances(union), sealed.length === 0 ? "" : `[${sealed.join(", ")}]`];
}

export function equals(union: UnionContext): Member[] {
  const result = `${union.scope.use("equal")}(${argumentList("a", "b", ...comparison(union))})`;
  const signature = `(a: ${union.applied()}, b: ${union.applied()}): boolean`;
  return valueMember(union, "equals", "Whether two values have the same structure and contents.", signature, result);
}

export function hash(union: UnionContext): Member[] {
  const result = `${union.scope.use("hash")}(${argumentList("value", ...comparison(union))})`;
  const doc = "An integer of 32 bits, which is the same for values that `equals` finds equal.";
  return valueMember(union, "hash", doc, `(value: ${union.applied()}): number`, result);
}
