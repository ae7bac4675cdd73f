import { indentLines } from "../../core/source-text.js";
import { alternativesOf, type Data, type ObjectData } from "../model/data.js";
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
import type { TypeGraph } from "./type-graph.js";

const MOST_COMPARISONS = 6;

const failUnless = (condition: string): string => `if (${negated(condition)}) return false;`;
const returning = (condition: string): string => `return ${bare(condition)};`;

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
    const condition = this.condition(data, "value", hint);
    return this.graph.isRecursive(data) ? `${this.scope.use("Walk")}.run((walk) => ${bare(condition)})` : condition;
  }

  /** A condition on an expression. For a recursive type, `walk` must be in scope too. */
  condition(data: Data, subject: string, hint: string): string {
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
          this.condition(data.fields, subject, hint),
        ]);
      case "union":
        if (this.graph.split(data).branches.length > 0) break;
        return joined(
          "||",
          data.members.map((member) => this.condition(member, subject, hint)),
        );
      case "array":
        if (data.item.kind === "any") return `${this.scope.use("isList")}(${subject})`;
    }
    const name = this.functionFor(data, hint);
    const guards = this.graph.isGeneric(data) ? ", guards" : "";
    if (this.graph.isLoopHead(data)) return `walk.visit(${name}, ${subject}${guards})`;
    return `${name}(${subject}${this.graph.isRecursive(data) ? ", walk" : ""}${guards})`;
  }

  /** Whether a required property could pass its check by being absent. */
  allowsUndefined(data: Data): boolean {
    return alternativesOf(data, this.graph.type.definitions).some(
      (member) =>
        member.kind === "any" ||
        member.kind === "parameter" ||
        (member.kind === "literal" && member.type === "undefined"),
    );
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
      ...(graph.isRecursive(data) ? [`walk: ${scope.use("Walk")}`] : []),
      ...(graph.isGeneric(data) ? [`guards: ${scope.use("Guards")}<${graph.parameterNames}>`] : []),
    ];
    scope.declare(functionOf(name, parameters, "boolean", this.body(graph.resolve(data), title)));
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
    return properties.flatMap(({ name, data, isOptional }) => {
      if (name === tag || (data.kind === "any" && isOptional)) return [];
      const subject = data.kind === "any" || data.kind === "never" ? "" : propertyAccess(this.scope, name);
      const condition = this.condition(data, subject, title + pascalCase(name));
      if (!isOptional) return this.allowsUndefined(data) ? [presenceTest(name), condition] : [condition];
      const isCovered = data.kind !== "never" && condition.includes(`${subject} === undefined`);
      return isCovered ? [condition] : [joined("||", [`${propertyAccess(this.scope, name)} === undefined`, condition])];
    });
  }

  private unionBody(data: Data, title: string): string[] {
    const { tag, branches, others } = this.graph.split(data);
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
    const clauses = branches.flatMap(({ member, object, values, title: own }) => {
      const hint = title + own;
      const condition =
        this.graph.isLoopHead(member) || object.indexes.length > 0
          ? this.condition(member, "value", hint)
          : joined("&&", this.properties(object, hint, tag));
      return [...values.map(({ code }) => `case ${code}:`), indentLines(returning(condition))];
    });
    return [
      ...lookup,
      ...(other === "false" ? [] : [`if (${bare(other)}) return true;`]),
      failUnless(`${this.scope.use("isObject")}(value)`),
      block(`switch (${propertyAccess(this.scope, tag)})`, [...clauses, "default:", "  return false;"]),
    ];
  }
}
