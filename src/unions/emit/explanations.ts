import { indentLines, quote } from "../../core/source-text.js";
import { membersOf, requiredOf, type Data, type ObjectData } from "../model/data.js";
import { pascalCase } from "../model/names.js";
import { keyTest, lengthTest, objectTest, positionsOf, presenceTest, propertyAccess } from "./access.js";
import type { CheckWriter } from "./checks.js";
import { bare, block, functionOf, joined, negated, under } from "./code.js";
import { describe, describeChoice } from "./describe.js";
import type { FileScope } from "./scope.js";
import type { TypeGraph } from "./type-graph.js";

/** Writes the code that finds what is wrong with a value. It runs only after a check fails, which keeps checks fast. */
export class ExplanationWriter {
  private readonly scope: FileScope;
  private readonly graph: TypeGraph;
  private readonly checks: CheckWriter;
  private readonly functions = new Map<string, string>();

  constructor(scope: FileScope, graph: TypeGraph, checks: CheckWriter) {
    this.scope = scope;
    this.graph = graph;
    this.checks = checks;
  }

  functionFor(data: Data, hint: string): string {
    const key = JSON.stringify(data);
    const known = this.functions.get(key);
    if (known !== undefined) return known;
    const { scope, graph } = this;
    const title = graph.titleOf(data, hint);
    const name = scope.claim(`explain${title}`);
    this.functions.set(key, name);
    const guards = graph.isGeneric(data) ? [`guards: ${scope.use("Guards")}<${graph.parameterNames}>`] : [];
    scope.declare(
      functionOf(name, ["value: unknown", `site: ${scope.use("Site")}`, ...guards], "void", this.body(data, title)),
    );
    return name;
  }

  private hasParts(data: Data): boolean {
    return membersOf(data, this.graph.type.definitions).some((member) => {
      const resolved = this.graph.resolve(member);
      return resolved.kind === "instance"
        ? resolved.fields.kind !== "any"
        : /^(object|array|tuple|set|map)$/.test(resolved.kind);
    });
  }

  /** A statement about one part of the value, after `head`; none if the part can be anything. */
  private part(head: string, data: Data, subject: string, key: string, hint: string): string[] {
    if (this.hasParts(data)) return [under(head, `site.enter(${this.functionFor(data, hint)}, ${subject}, ${key});`)];
    const condition = this.checks.condition(data, subject, hint);
    const note = `site.expected(${quote(describe(this.graph, data))}, ${subject}, ${key});`;
    return condition === "true" ? [] : [under(head, under(`if (${negated(condition)})`, note))];
  }

  private body(type: Data, title: string): string[] {
    const data = this.graph.resolve(type);
    const need = (condition: string): string =>
      under(`if (${negated(condition)})`, `return site.expected(${quote(describe(this.graph, data))}, value);`);
    const item = `${title}Item`;
    switch (data.kind) {
      case "array":
        return [
          need(this.entryTest(data)),
          ...this.part("for (let at = 0; at < value.length; at++)", data.item, "value[at]", "at", item),
        ];
      case "set":
        return [
          need(this.entryTest(data)),
          ...this.part("for (const [at, item] of [...value].entries())", data.item, "item", "at", item),
        ];
      case "map":
        return [
          need(this.entryTest(data)),
          ...this.part("for (const [at, key] of [...value.keys()].entries())", data.key, "key", "at", `${title}Key`),
          ...this.part(
            "for (const [at, [key, item]] of [...value].entries())",
            data.value,
            "item",
            'typeof key === "string" ? key : at',
            item,
          ),
        ];
      case "tuple": {
        const { fixed, rest } = positionsOf(data);
        return [
          need(this.entryTest(data)),
          ...fixed.flatMap((at) => this.part("", at.data, `value[${at.index}]`, at.index, item)),
          ...(rest ? this.part(rest.loop, rest.data, "value[at]", "at", item) : []),
        ];
      }
      case "object":
        return [need(objectTest(this.scope, data)), ...this.properties(data, title)];
      case "instance":
        return [
          need(this.entryTest(data)),
          ...(data.fields.kind === "any" ? [] : [`site.enter(${this.functionFor(data.fields, title)}, value);`]),
        ];
      default:
        return this.unionBody(type, title);
    }
  }

  private properties({ properties, indexes }: ObjectData, title: string, tag?: string): string[] {
    const named = properties.flatMap(({ name, data, isOptional }) => {
      if (name === tag) return [];
      const absent = `if (!${presenceTest(name)}) site.expected("this property to be present", undefined, ${quote(name)});`;
      const presence = !isOptional && this.checks.allowsUndefined(data) ? [absent] : [];
      if (data.kind === "any") return presence;
      const subject = propertyAccess(this.scope, name);
      const head = isOptional ? `if (${subject} !== undefined)` : presence.length > 0 ? "else" : "";
      return [...presence, ...this.part(head, data, subject, quote(name), title + pascalCase(name))];
    });
    const indexed = indexes.flatMap(({ key, value }) => {
      const filter = keyTest(key) === "true" ? "" : ` if (${keyTest(key)})`;
      return this.part(`for (const key of Object.keys(value))${filter}`, value, "value[key]", "key", `${title}Item`);
    });
    return [...named, ...indexed];
  }

  /** What a value must pass for it to be worth looking into as this type. */
  private entryTest(data: Data): string {
    if (data.kind === "set" || data.kind === "map") return `value instanceof ${pascalCase(data.kind)}`;
    if (data.kind === "instance") return `value instanceof ${this.scope.refer(data.origin, "value")}`;
    if (data.kind === "object") return objectTest(this.scope, data);
    return joined("&&", [`${this.scope.use("isList")}(value)`, data.kind === "tuple" ? lengthTest(data) : "true"]);
  }

  /** Statements that look into the member that the value seems meant to be. `wrong` blames the value as a whole. */
  private guesses(union: Data, members: readonly Data[], title: string, wrong: string): string[] {
    const { graph } = this;
    const hasRivals = members.filter((member) => graph.resolve(member).kind === "object").length > 1;
    const tests = members.map((member) => {
      const data = graph.resolve(member);
      const marks = (data.kind === "object" && hasRivals ? requiredOf(data) : []).map(({ name, data: type }) =>
        type.kind === "literal" ? `${propertyAccess(this.scope, name)} === ${type.code}` : presenceTest(name),
      );
      return bare(joined("&&", [this.entryTest(data), ...marks]));
    });
    const entries = members.map((member, at) => {
      const test = members.length > 1 ? `fits[${at}]` : tests[at];
      return `if (${test}) return site.enter(${this.functionFor(member, `${title}Member`)}, value);`;
    });
    if (members.length < 2) return entries;
    // Going on into a recursive value would check the rest of it again at every level.
    const undecided = [
      `if (${bare(this.checks.whole(union, title))}) return;`,
      ...(graph.isRecursive(union) ? [`return ${wrong}`] : []),
    ];
    const list = indentLines(tests.map((test) => `${test},`).join("\n"));
    return [
      `const fits = [\n${list}\n];`,
      block("if (fits.indexOf(true) !== fits.lastIndexOf(true))", undecided),
      ...entries,
    ];
  }

  private unionBody(data: Data, title: string): string[] {
    const { tag, branches, others } = this.graph.split(data);
    const tags = describeChoice(branches.flatMap(({ values }) => values.map(({ code }) => code)));
    const choices = [
      ...others.map((member) => describe(this.graph, member)),
      ...(tags ? [`an object whose ${tag} is ${tags}`] : []),
    ];
    const wrong = `site.expected(${quote(describeChoice(choices))}, value);`;
    if (!this.hasParts(data)) return [`if (${negated(this.checks.whole(data, title))}) ${wrong}`];
    const composites = others.filter((member) => this.hasParts(member));
    const simple = others.filter((member) => !composites.includes(member));
    const isFine = joined(
      "||",
      simple.map((member) => this.checks.condition(member, "value", title)),
    );
    if (isFine === "true") return [];
    const lines = [
      ...(isFine === "false" ? [] : [`if (${bare(isFine)}) return;`]),
      ...this.guesses(data, composites, title, wrong),
    ];
    if (branches.length === 0) return [...lines, wrong];
    const subject = propertyAccess(this.scope, tag);
    const clauses = branches.flatMap(({ object, values, title: own }) => [
      ...values.map(({ code }) => `case ${code}:`),
      indentLines([...this.properties(object, title + own, tag), "return;"].join("\n")),
    ]);
    return [
      ...lines,
      `if (!${this.scope.use("isObject")}(value)) return ${wrong}`,
      block(`switch (${subject})`, [
        ...clauses,
        "default:",
        `  site.expected(${quote(tags)}, ${subject}, ${quote(tag)});`,
      ]),
    ];
  }
}
