import type { CodeError } from "../../compiler/package-views/compiled-code.js";
import type { Entity } from "../../compiler/package-views/entity.js";
import { statementsOf, type Statement } from "../../compiler/package-views/statements.js";
import { quote } from "../../core/source-text.js";
import { isIdentifier } from "../../core/strings.js";
import { ASSIGNED, type Scope, type Surface } from "../surface/surface.js";
import { docExamples, readmeExamples, type ExampleText } from "./example-texts.js";

/** Each costs a compilation against both versions. */
const MOST_FROM_README = 80;
const MOST_FROM_COMMENTS = 40;

/** An expected error that is gone breaks no reader of an example. */
const UNUSED_EXPECTATION = 2578;

type Finder = (name: string) => Statement | undefined;

/** The statements that declare what some others use and do not declare, each before its first user. */
function needsOf(statements: readonly Statement[], find: Finder): Statement[] {
  const declared = new Set(statements.flatMap(({ declares }) => declares));
  const needs: Statement[] = [];
  const visit = ({ uses }: Statement): void => {
    for (const name of uses) {
      const found = declared.has(name) ? undefined : find(name);
      if (found === undefined) continue;
      for (const own of found.declares) declared.add(own);
      visit(found);
      needs.push(found);
    }
  };
  statements.forEach(visit);
  return needs;
}

function lastIn(statements: readonly Statement[]): Finder {
  return (name) => statements.findLast(({ declares }) => declares.includes(name));
}

/** Examples leave out the imports that go without saying. */
function importsFrom(scopes: readonly Scope[]): Finder {
  const clauseFor = (name: string, { exports }: Scope): string | undefined => {
    const isMain = ["default", ASSIGNED].some((key) => exports.get(key)?.entity.defaultName === name);
    return exports.has(name) ? `{ ${name} }` : isMain ? name : undefined;
  };
  return (name) => {
    const scope = isIdentifier(name) ? scopes.find((one) => clauseFor(name, one)) : undefined;
    if (scope?.specifier === undefined) return undefined;
    const text = `import ${clauseFor(name, scope)} from ${quote(scope.specifier)};`;
    return { text, start: 0, declares: [name], uses: new Set() };
  };
}

/** An example as a module, with what it takes for granted put before it. */
export class Example {
  readonly name: string;
  readonly source: string;
  private readonly written: ExampleText;
  private readonly own: readonly Statement[];
  private readonly granted: readonly Statement[];
  private readonly offset: number;

  constructor(name: string, written: ExampleText, own: readonly Statement[], find: Finder) {
    this.name = name;
    this.written = written;
    this.own = own;
    this.granted = needsOf(own, find);
    const prelude = [...this.granted.map(({ text }) => text), written.extension.startsWith("ts") ? "export {}" : ""];
    const head = prelude.map((text) => `${text};\n`).join("");
    this.offset = head.length;
    this.source = head + written.text;
  }

  /** Whether an error is in the example itself, and would stop someone who copied it. */
  has({ offset, code }: CodeError): boolean {
    return offset >= this.offset && code !== UNUSED_EXPECTATION;
  }

  where({ offset }: CodeError): string {
    return this.written.where(this.source.slice(this.offset, offset).split("\n").length - 1);
  }

  /** The statement with an error, and only what that needs. */
  excerpt({ offset }: CodeError): string | undefined {
    const failing = this.own.findLast(({ start }) => start <= offset - this.offset);
    if (failing === undefined) return undefined;
    const all = [...this.granted, ...this.own];
    const wanted = new Set([failing, ...needsOf([failing], lastIn(all))]);
    const texts = all.filter((statement) => wanted.has(statement)).map(({ text }) => text);
    const [imports, rest] = [true, false].map((is) => texts.filter((text) => /^import\b/.test(text) === is).join("\n"));
    // Witnesses share a program, so none may declare anything for the others.
    if (!imports || /^declare (global|module)\b/m.test(rest ?? "")) return undefined;
    return `${[imports, rest].filter(Boolean).join("\n\n")}\n`;
  }
}

/** The code in a version's README, and in the comments of the given declarations, that uses the package. */
export function examplesOf(surface: Surface, root: string, entities: Iterable<Entity>): Example[] {
  const { consumer, addresses } = surface;
  const scopes = surface.scopes.filter(({ condition, isAmbient }) => condition === "import" && !isAmbient);
  const main = scopes.filter(({ entry }) => entry === ".");
  const fromComments = new Map<string, ExampleText>();
  for (const entity of entities) {
    if (fromComments.size >= MOST_FROM_COMMENTS) break;
    if (entity.origin === "own") for (const one of docExamples(entity)) fromComments.set(one.text, one);
  }
  const texts = [
    ...readmeExamples(root).slice(0, MOST_FROM_README),
    ...[...fromComments.values()].slice(0, MOST_FROM_COMMENTS),
  ];
  // A README goes on from one block to the next.
  const earlier: Statement[] = [];
  const examples = texts.flatMap((written, index) => {
    const name = `example-${index}.${written.extension}`;
    const own = consumer.withParsedText(name, written.text, statementsOf);
    const home = written.owner && addresses.get(written.owner)?.scope;
    const [told, offered] = [lastIn(written.owner ? [] : earlier), importsFrom(home ? [home, ...main] : main)];
    const example = new Example(name, written, own, (wanted) => told(wanted) ?? offered(wanted));
    if (written.owner === undefined) earlier.push(...own);
    return own.length > 0 ? example : [];
  });
  const specifiers = [...new Set(surface.entries.map(({ specifier }) => specifier))];
  return examples.filter(({ source }) => specifiers.some((specifier) => source.includes(specifier)));
}
