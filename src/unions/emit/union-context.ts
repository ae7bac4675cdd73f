import { memberAccess, quote } from "../../core/source-text.js";
import { UniqueNames } from "../../core/strings.js";
import type { UnionMember } from "../../settings/union-settings.js";
import type { UnionCase, UnionModel } from "../model/model.js";
import { INHERITED, pascalCase } from "../model/names.js";
import { CheckWriter } from "./checks.js";
import { bare, block, documented, functionOf } from "./code.js";
import { FileScope } from "./scope.js";
import { TypeGraph } from "./type-graph.js";

function angled(parameters: readonly string[]): string {
  return parameters.length === 0 ? "" : `<${parameters.join(", ")}>`;
}

/** What the writers of one union's members share. */
export class UnionContext {
  readonly scope: FileScope;
  readonly model: UnionModel;
  readonly graph: TypeGraph;
  readonly checks: CheckWriter;
  /** The exported name. */
  readonly name: string;
  /** The name inside the file, which differs where the exported one would hide something. */
  readonly local: string;
  /** As it follows a verb in the name of a function. */
  readonly title: string;
  /** The names of the type parameters inside the file. */
  readonly parameters: readonly string[];
  private readonly made = new Map<string, string>();

  constructor(scope: FileScope, model: UnionModel) {
    this.scope = scope;
    this.model = model;
    this.graph = new TypeGraph(model);
    this.checks = new CheckWriter(scope, this.graph);
    this.name = model.origin.name;
    this.title = pascalCase(this.name);
    this.local = scope.claim(FileScope.isReserved(this.name) ? `${this.name}Union` : this.name);
    const names = new UniqueNames(
      "",
      model.parameters.map(({ name }) => name),
    );
    this.parameters = model.parameters.map(({ name }) => (FileScope.isReserved(name) ? names.claim(`T${name}`) : name));
  }

  has(member: UnionMember): boolean {
    return this.model.members.includes(member);
  }

  /** Makes something the first time that it is asked for. */
  once(key: string, make: () => string): string {
    const made = this.made.get(key) ?? make();
    this.made.set(key, made);
    return made;
  }

  /** `<T extends Base, E = string>`, or nothing. Each of `more` needs a default, since it may follow one. */
  generics(...more: readonly string[]): string {
    return angled([...this.declaredParameters(), ...more]);
  }

  /** For a function that is given a value. One narrowed to a case says nothing of the other cases' parameters. */
  inferredGenerics(...more: readonly string[]): string {
    const hasDefault = (text: string): boolean => /=(?!>)/.test(text.replace(/(["'`])(?:\\.|(?!\1).)*\1/g, ""));
    return angled([...this.declaredParameters().map((text) => (hasDefault(text) ? text : `${text} = never`)), ...more]);
  }

  private declaredParameters(): string[] {
    const rename = (text: string): string =>
      text.replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[\w$]+(?![\w$]|\??:)/g, (word) => {
        return this.parameters[this.model.parameters.findIndex(({ name }) => name === word)] ?? word;
      });
    return this.model.parameters.map(({ parts }) =>
      parts.map((part) => (typeof part === "string" ? rename(part) : this.scope.refer(part, "type"))).join(""),
    );
  }

  /** A type with the union's type parameters as its arguments. */
  applied(name: string = this.local): string {
    return this.parameters.length === 0 ? name : `${name}<${this.parameters.join(", ")}>`;
  }

  /** The local name of a case's type. */
  caseTypeName({ title }: UnionCase): string {
    return this.once(`case ${title}`, () => this.scope.claim(this.title.replace(/^\d/, "_$&") + title));
  }

  /** The type of the cases' names. */
  get caseNameType(): string {
    return this.once("names", () => this.scope.claim(`${this.local}CaseName`));
  }

  /** An expression on `value` that tells its case, with what it gives for each. Reading the tag is the fastest. */
  selector(): { readonly subject: string; readonly labelsOf: (each: UnionCase) => string[] } {
    const { tag, cases } = this.model;
    const codeOf = ({ data }: UnionCase): string[] => (data.kind === "literal" ? [data.code] : []);
    if (cases.every(({ data }) => data.kind === "literal")) {
      const isEnum = cases.some(({ data }) => data.kind === "literal" && data.member !== undefined);
      return { subject: isEnum ? "(value as unknown)" : "value", labelsOf: codeOf };
    }
    if (tag === undefined || INHERITED.has(tag) || cases.some(({ tagValues }) => tagValues.length === 0))
      return { subject: `${this.finder()}(value)`, labelsOf: ({ name }) => [quote(name)] };
    const isEnum = cases.some(({ tagValues }) => tagValues.some(({ member }) => member !== undefined));
    const subject = isEnum ? `(value${memberAccess(tag)} as unknown)` : `value${memberAccess(tag)}`;
    return { subject, labelsOf: ({ tagValues }) => tagValues.map(({ code }) => code) };
  }

  /** Whether `value` is one of the cases. */
  test(cases: readonly UnionCase[]): string {
    const { subject, labelsOf } = this.selector();
    return cases
      .flatMap(labelsOf)
      .map((label) => `${subject} === ${label}`)
      .join(" || ");
  }

  /** A `switch` over the case of `value`, which returns an expression for each. */
  switchOver(result: (each: UnionCase) => string): string {
    const { subject, labelsOf } = this.selector();
    return block(`switch (${bare(subject)})`, [
      ...this.model.cases.flatMap((each) => [
        ...labelsOf(each).map((label) => `case ${label}:`),
        `  return ${result(each)};`,
      ]),
      "default:",
      `  return ${this.mismatch(`a case of ${this.name}`)};`,
    ]);
  }

  mismatch(expected: string): string {
    return `${this.scope.use("mismatch")}(${quote(expected)}, value)`;
  }

  private finder(): string {
    return this.once("finder", () => {
      const name = this.scope.claim(`caseOf${this.title}`);
      const tests = this.model.trialOrder
        .flatMap((at) => this.model.cases[at] ?? [])
        .map((each) => ({
          each,
          test: this.checks.condition(each.outline, "value", `${this.title}${each.title}Outline`),
        }));
      const lines = tests.map(
        ({ each, test }) => `${test === "true" ? "" : `if (${bare(test)}) `}return ${quote(each.name)};`,
      );
      const body = tests.at(-1)?.test === "true" ? lines : [...lines, "return undefined;"];
      const code = functionOf(name, ["value: unknown"], `${this.caseNameType} | undefined`, body);
      this.scope.declare(documented("Looks only as far into a value as it takes to tell the cases apart.", code));
      return name;
    });
  }
}
