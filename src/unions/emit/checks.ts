import { indentLines } from "../../core/source-text.js";
import { canBeAbsent, literalsOf, unionOf, type Data, type ObjectData, type Property } from "../model/data.js";
import { pascalCase } from "../model/names.js";
import {
  keyTest,
  lengthTest,
  objectTest,
  patternLiteral,
  positionsOf,
  presenceTest,
  propertyAccess,
} from "./access.js";
import { bare, block, functionOf, joined, negated, under } from "./code.js";
import type { FileScope } from "./scope.js";
import { splitUnion, type Branch } from "./split.js";
import type { TypeGraph } from "./type-graph.js";

const MOST_COMPARISONS = 6;

/** The engine does not optimise a very long function, so the branches of a longer `switch` are calls. */
const MOST_INLINE_BRANCHES = 16;

const failUnless = (condition: string): string => `if (${negated(condition)}) return false;`;
const returning = (condition: string): string => `return ${bare(condition)};`;

/** They cost least, and an optional property is most often absent. */
function literalsFirst(members: readonly Data[]): Data[] {
  return members.toSorted((a, b) => Number(b.kind === "literal") - Number(a.kind === "literal"));
}

/** Writes the straight-line code that decides whether a value has a type. */
export class CheckWriter {
  private readonly scope: FileScope;
  private readonly graph: TypeGraph;
  private readonly functions = new Map<string, string>();

  constructor(scope: FileScope, graph: TypeGraph) {
    this.scope = scope;
    this.graph = graph;
  }

  /** A condition that can stand anywhere. For a generic type, `guards` must be in scope. */
  whole(data: Data, hint: string): string {
    const start = this.graph.isRecursive(data) ? `new ${this.scope.use("Walk")}(), 0` : "";
    return this.condition(data, "value", hint, start);
  }

  /** A condition on an expression. `walk` has the arguments that the check of a recursive type takes. */
  private condition(data: Data, subject: string, hint: string, walk = "walk, depth"): string {
    switch (data.kind) {
      case "any":
        return "true";
      case "never":
        return "false";
      case "literal":
        return `${subject} === ${data.code}`;
      case "primitive":
        return `typeof ${subject} === "${data.type}"`;
      case "reference":
        return `Object(${subject}) === ${subject}`;
      case "template":
        return `${this.scope.use("matches")}(${subject}, ${patternLiteral(data.pattern)})`;
      case "parameter":
        return `guards.${this.graph.type.parameters[data.index]?.name}(${subject})`;
      case "instance":
        return joined("&&", [
          `${subject} instanceof ${this.scope.refer(data.origin, "value")}`,
          this.condition(data.fields, subject, hint, walk),
        ]);
      case "union":
        if (this.hasBranches(data)) break;
        return joined(
          "||",
          literalsFirst(data.members).map((member) => this.condition(member, subject, hint, walk)),
        );
      case "array":
        if (data.item.kind === "any") return `${this.scope.use("isList")}(${subject})`;
    }
    const name = this.functionFor(data, hint);
    const guards = this.graph.isGeneric(data) ? ", guards" : "";
    return `${name}(${subject}${this.graph.isRecursive(data) ? `, ${walk}` : ""}${guards})`;
  }

  private hasBranches(union: Data): boolean {
    return splitUnion(union, this.graph.type.definitions).branches.length > 0;
  }

  private functionFor(data: Data, hint: string): string {
    const key = JSON.stringify(data);
    const known = this.functions.get(key);
    if (known !== undefined) return known;
    const { scope, graph } = this;
    const title = graph.titleOf(data, hint);
    const name = scope.claim(`check${title}`);
    this.functions.set(key, name);
    const parameters = [
      "value: unknown",
      ...(graph.isRecursive(data) ? [`walk: ${scope.useType("Walk")}`, "depth: number"] : []),
      ...(graph.isGeneric(data) ? [`guards: ${scope.useType("Guards")}<${graph.parameterNames}>`] : []),
    ];
    const settled = `return walk.settle(${name}, value${graph.isGeneric(data) ? ", guards" : ""});`;
    const watch = graph.isLoopHead(data) ? [under("if (walk.isBeyond(value, depth++))", settled)] : [];
    scope.declare(functionOf(name, parameters, "boolean", [...watch, ...this.body(graph.resolve(data), title)]));
    return name;
  }

  private body(data: Data, title: string): string[] {
    const loop = (head: string, condition: string): string[] =>
      condition === "true" ? [] : [under(head, failUnless(condition))];
    const guarded = (first: string, loops: readonly string[]): string[] =>
      loops.length === 0 ? [returning(first)] : [failUnless(first), ...loops, "return true;"];
    switch (data.kind) {
      case "array":
        return guarded(
          `${this.scope.use("isList")}(value)`,
          loop("for (let at = 0; at < value.length; at++)", this.condition(data.item, "value[at]", `${title}Item`)),
        );
      case "set":
        return guarded(
          "value instanceof Set",
          loop("for (const item of value)", this.condition(data.item, "item", `${title}Item`)),
        );
      case "map":
        return guarded("value instanceof Map", [
          ...loop("for (const key of value.keys())", this.condition(data.key, "key", `${title}Key`)),
          ...loop("for (const item of value.values())", this.condition(data.value, "item", `${title}Item`)),
        ]);
      case "tuple": {
        const { fixed, rest } = positionsOf(data);
        const items = fixed.map((at) => this.condition(at.data, `value[${at.index}]`, `${title}Item`));
        const first = joined("&&", [`${this.scope.use("isList")}(value)`, lengthTest(data), ...items]);
        return guarded(first, rest ? loop(rest.loop, this.condition(rest.data, "value[at]", `${title}Item`)) : []);
      }
      case "object":
        return guarded(
          joined("&&", [objectTest(this.scope, data), ...this.properties(data, title)]),
          data.indexes.flatMap(({ key, value }) => {
            if (value.kind === "never" && keyTest(key) === "true") return failUnless("Object.keys(value).length === 0");
            const isOther = keyTest(key) === "true" ? "false" : negated(keyTest(key));
            return loop(
              "for (const key of Object.keys(value))",
              joined("||", [isOther, this.condition(value, "value[key]", `${title}Item`)]),
            );
          }),
        );
      default:
        return this.unionBody(data, title);
    }
  }

  private properties({ properties }: ObjectData, title: string, tag?: string): string[] {
    // Literals fail soonest, and what is recursive costs most.
    const costOf = ({ data }: Property): number =>
      literalsOf(data, this.graph.type.definitions).length > 0 ? 0 : 1 + Number(this.graph.isRecursive(data));
    const ordered = properties.toSorted((a, b) => costOf(a) - costOf(b));
    return ordered.flatMap(({ name, data, isOptional, absence }) => {
      if (name === tag || (data.kind === "any" && isOptional)) return [];
      const subject = data.kind === "any" || data.kind === "never" ? "" : propertyAccess(this.scope, name);
      const condition = this.condition(data, subject, title + pascalCase(name));
      if (!isOptional) return absence === "refused" ? [presenceTest(name), condition] : [condition];
      const isCovered = data.kind !== "never" && condition.includes(`${subject} === undefined`);
      return isCovered ? [condition] : [joined("||", [`${propertyAccess(this.scope, name)} === undefined`, condition])];
    });
  }

  private unionBody(data: Data, title: string): string[] {
    const { tag, branches, others } = splitUnion(data, this.graph.type.definitions);
    const literals = others.filter((member) => member.kind === "literal");
    // A long chain of `||` overflows the stack of older compilers.
    const listed = literals.length > MOST_COMPARISONS ? literals : [];
    const rest = listed.length > 0 ? others.filter(({ kind }) => kind !== "literal") : others;
    const other = joined(
      "||",
      rest.map((member) => this.condition(member, "value", `${title}Member`)),
    );
    const lookup =
      listed.length > 0
        ? [block("switch (value)", [...listed.map(({ code }) => `case ${code}:`), "  return true;"])]
        : [];
    if (branches.length === 0) return [...lookup, returning(other)];
    const canInline = branches.length <= MOST_INLINE_BRANCHES;
    const clauses = branches.flatMap((branch) => [
      ...branch.values.map(({ code }) => `case ${code}:`),
      indentLines(returning(this.branch(branch, title, canInline ? tag : undefined))),
    ]);
    return [
      ...lookup,
      ...(other === "false" ? [] : [`if (${bare(other)}) return true;`]),
      failUnless(`${this.scope.use("isObject")}(value)`),
      block(`switch (${propertyAccess(this.scope, tag)})`, [...clauses, "default:", "  return false;"]),
    ];
  }

  /** Given the `tag`, an object that stands nowhere else is checked on the spot. */
  private branch({ members, values: [value] }: Branch, title: string, tag: string | undefined): string {
    const hint = title + pascalCase(value?.member ?? value?.text ?? "");
    const data = unionOf(members);
    const object = this.graph.resolve(data);
    const isInline =
      tag !== undefined &&
      object.kind === "object" &&
      object.indexes.length === 0 &&
      !this.graph.isShared(data) &&
      !object.properties.every(canBeAbsent);
    return isInline ? joined("&&", this.properties(object, hint, tag)) : this.condition(data, "value", hint);
  }
}
