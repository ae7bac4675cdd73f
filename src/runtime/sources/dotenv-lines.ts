// What the lines of `.env` files come to, once each has read the others.
import { checkDepth } from "../binder/limits.js";
import { asFault, SourceFault } from "../binder/problems.js";
import { ESCAPED_DOLLAR, type DotenvEntry } from "../formats/dotenv.js";
import type { TextSource } from "./documents.js";
import { expandText, isSecretVariable, type Expansion, type Scope } from "./references.js";
import type { LookUp } from "./substitute.js";

export interface DotenvFile {
  readonly source: TextSource;
  readonly entries: readonly DotenvEntry[];
}

interface Line {
  readonly entry: DotenvEntry;
  readonly file: number;
  readonly position: number;
}

/** `$NAME`, but not `$$NAME` or `\$NAME`. */
export const BARE_REFERENCE = /(?<![$\\])\$([A-Za-z]\w*)/g;

export class DotenvLines {
  /** The process's variables, then those of the last line that sets each. */
  readonly scope: Scope;
  private readonly outer: Scope;
  private readonly lines = new Map<DotenvEntry, Line>();
  private readonly linesByName = new Map<string, Line[]>();
  private readonly results = new Map<Line, Expansion | SourceFault>();
  /** The lines being worked out, each waiting for the next. */
  private readonly waiting = new Set<Line>();

  constructor(outer: Scope, files: readonly DotenvFile[]) {
    this.outer = outer;
    this.scope = { ...outer, lookUp: (name) => outer.lookUp(name) ?? this.lastValue(this.linesByName.get(name) ?? []) };
    files.forEach(({ entries }, file) => {
      for (const entry of entries) {
        if (entry.isStray) continue;
        const line = { entry, file, position: this.lines.size };
        const named = this.linesByName.get(entry.key.text) ?? [];
        named.push(line);
        this.lines.set(entry, line);
        this.linesByName.set(entry.key.text, named);
      }
    });
    // From the top, so that a long chain of lines that each read the one above never nests.
    for (const line of this.lines.values()) if (line.entry.value.text.includes("$")) this.resultOf(line);
  }

  /** The value of each variable, as the files alone have it. One that cannot be worked out stays as it is written. */
  values(): Map<string, string> {
    const texts = [...this.lines.values()].map((line): [string, string] => {
      const result = this.resultOf(line);
      return [line.entry.key.text, result instanceof SourceFault ? line.entry.value.text : result.text];
    });
    return new Map(texts);
  }

  expansionOf(entry: DotenvEntry): Expansion {
    const line = this.lines.get(entry);
    const result = line ? this.resultOf(line) : entry.fault;
    if (result === undefined || result instanceof SourceFault) throw result;
    return result;
  }

  /** Whether another line sets the variable, so that `$NAME` can mean nothing else. */
  isSetBeside(entry: DotenvEntry, name: string): boolean {
    return this.linesByName.get(name)?.some((line) => line.entry !== entry) ?? false;
  }

  /** Of the last of the lines that has one. */
  private lastValue(lines: readonly Line[]): ReturnType<LookUp> {
    let cause: SourceFault | undefined;
    for (const line of [...lines].reverse()) {
      const result = this.resultOf(line);
      if (!(result instanceof SourceFault)) return result.text;
      cause ??= result;
    }
    return cause;
  }

  private resultOf(line: Line): Expansion | SourceFault {
    const known = this.results.get(line);
    if (known) return known;
    if (this.waiting.has(line))
      return new SourceFault("config-variable-unset", "reads variables that go in a circle; give one a value");
    this.waiting.add(line);
    let result: Expansion | SourceFault;
    try {
      checkDepth(this.waiting.size, 0);
      result = this.expand(line);
    } catch (error) {
      result = asFault(error);
    }
    this.waiting.delete(line);
    this.results.set(line, result);
    return result;
  }

  /** A line reads the lines above it and those of later files. Only one that cannot do without them reads those below. */
  private expand(line: Line): Expansion {
    const { entry, file, position } = line;
    const { key, value, fault, template = value.text } = entry;
    if (fault) throw fault;
    if (value.verbatim || !template.includes("$")) return { text: value.text, read: new Map(), isSecret: false };
    const braced = template.replace(BARE_REFERENCE, (bare, name: string) =>
      this.isSetBeside(entry, name) ? `\${${name}}` : bare,
    );
    const reading = (isVisible: (other: Line) => boolean): Expansion => {
      const lookUp: LookUp = (name) =>
        this.outer.lookUp(name) ?? this.lastValue(this.linesByName.get(name)?.filter(isVisible) ?? []);
      const expansion = expandText({ ...this.outer, lookUp }, braced, isSecretVariable(this.outer, key.text));
      if (expansion.isSecret) this.outer.tainted.add(key.text);
      return { ...expansion, text: expansion.text.replaceAll(ESCAPED_DOLLAR, "$") };
    };
    try {
      // A later file's line for the same variable builds on this one.
      return reading((other) => other.position < position || (other.file > file && other.entry.key.text !== key.text));
    } catch (error) {
      if (asFault(error).id !== "config-variable-unset") throw error;
      return reading((other) => other !== line);
    }
  }
}
