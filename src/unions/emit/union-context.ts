import { quote } from "../../core/source-text.js";
import { UniqueNames } from "../../core/strings.js";
import type { UnionMember } from "../../settings/union-settings.js";
import type { UnionCase, UnionModel } from "../model/model.js";
import { pascalCase } from "../model/names.js";
import { ExportNames } from "./export-names.js";
import { FileScope } from "./scope.js";
import { TypeCode } from "./type-code.js";

const MANY_CASES = 100;

function angled(parameters: readonly string[]): string {
  return parameters.length === 0 ? "" : `<${parameters.join(", ")}>`;
}

/** What the writers of one union's members share. */
export class UnionContext {
  readonly scope: FileScope;
  readonly model: UnionModel;
  readonly type: TypeCode;
  readonly exports: ExportNames;
  readonly isLarge: boolean;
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
    this.type = new TypeCode(scope, model);
    this.isLarge = model.cases.length > MANY_CASES;
    this.name = model.origin.name;
    this.exports = new ExportNames(scope, this.name);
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

  /** A doc comment that each case has, and that says nothing new. Among hundreds of cases it is only weight. */
  routineDoc(text: string): string {
    return this.isLarge ? "" : text;
  }

  mismatch(expected: string): string {
    return `${this.scope.use("mismatch")}(${quote(expected)}, value)`;
  }
}
