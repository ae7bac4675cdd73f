import type { Collector, Substitute } from "../collector.js";
import { textScalar } from "../formats/document.js";
import { parseDotenv, type DotenvEntry } from "../formats/dotenv.js";
import { SourceFault } from "../problems.js";
import type { KeyToken } from "../resolve-key.js";
import { Substituter } from "../substitute.js";
import type { TextSource } from "./files.js";
import { collectVariables, variableTokens, type NamedText } from "./variables.js";

export type Variables = Readonly<Record<string, string | undefined>>;

/** The variables of the process and of `.env`: a source of values, and what `${NAME}` reads. */
export class Environment {
  private readonly collector: Collector;
  private readonly env: Variables;
  private readonly dotenv: TextSource | undefined;
  private readonly entries: readonly DotenvEntry[];
  private readonly dotenvValues = new Map<string, string>();
  private readonly substitutedLines = new Map<number, ReturnType<Substitute>>();
  private readonly secretNames = new Set<string>();
  private readonly substituter = new Substituter((name) => this.lookUp(name));

  constructor(collector: Collector, env: Variables, dotenv: TextSource | undefined) {
    this.collector = collector;
    this.env = env;
    this.dotenv = dotenv;
    this.entries = (dotenv && collector.guard(dotenv, () => this.readDotenv(dotenv.text))) ?? [];
  }

  readonly substitute: Substitute = (written, isSecret) => {
    const { text, names } = this.substituter.substitute(written, isSecret);
    if (isSecret) for (const name of names) this.collector.redactor.remember(this.lookUp(name) ?? "");
    return { text, isSecret: names.some((name) => this.isSecret(name)) };
  };

  collectDotenv(): void {
    const source = this.dotenv;
    if (source === undefined) return;
    const lines = this.entries.map(({ key, value }): NamedText => ({
      name: key.text,
      value,
      supplier: { source, substitute: this.substituteLine(key.start) },
      nameOffset: key.start,
    }));
    this.collector.collect(source, () => collectVariables(this.collector, lines, this.tokensFor));
  }

  collectProcess(): void {
    const variables = Object.entries(this.env).flatMap(([name, text]): NamedText[] =>
      text === undefined ? [] : [{ name, value: textScalar(text), supplier: { source: { label: name } } }],
    );
    this.collector.collect({ label: "variables" }, () => collectVariables(this.collector, variables, this.tokensFor));
  }

  /** A line reads the lines above it. Only one that cannot do without them reads those below. */
  private substituteLine(offset: number): Substitute {
    const result = this.substitutedLines.get(offset);
    return (written, isSecret) => {
      // Reading a secret again tells the redactor which variables it is made of.
      const again = result === undefined || isSecret ? this.substitute(written, isSecret) : result;
      return result ?? again;
    };
  }

  private readonly tokensFor = (name: string): KeyToken[] | undefined =>
    variableTokens(name, this.collector.definition);

  private lookUp(name: string): string | undefined {
    const value = this.env[name];
    return typeof value === "string" ? value : this.dotenvValues.get(name);
  }

  private isSecret(name: string): boolean {
    const tokens = this.tokensFor(name);
    return (
      this.secretNames.has(name) || (tokens !== undefined && this.collector.resolver.resolve(tokens).cursor.isSecret)
    );
  }

  private readDotenv(text: string): DotenvEntry[] {
    const entries = parseDotenv(text);
    for (const { key, value } of entries) {
      try {
        const result = value.verbatim ? { text: value.text, isSecret: false } : this.substitute(value.text, false);
        this.substitutedLines.set(key.start, result);
        this.dotenvValues.set(key.text, result.text);
        if (result.isSecret) this.secretNames.add(key.text);
      } catch (error) {
        // The line may be another program's. If it is ours, collecting it reports the fault.
        if (!(error instanceof SourceFault)) throw error;
        if (error.id === "config-limit-exceeded")
          throw new SourceFault(error.id, `${key.text} ${error.message}`, value.start);
      }
    }
    return entries;
  }
}
