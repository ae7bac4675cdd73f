import type * as Yaml from "yaml";
import { checkCount, checkDepth, checkLimit, LIMITS } from "../binder/limits.js";
import { syntaxFault, type SourceFault } from "../binder/problems.js";
import { emptyMap, type RawEntry, type RawScalar, type RawValue, type Span } from "../binder/raw.js";
import type { Parser } from "../binder/state.js";
import { checkNumber } from "./scanning.js";
import { readSimpleYaml } from "./simple-yaml.js";

/** Words, punctuation, comments and runs of white space in a file. The parser keeps an object for each. */
const MOST_YAML_TOKENS = 500_000;
/** That aliases may repeat in one file. */
const MOST_ALIASED_CHARACTERS = 8 * 1024 * 1024;

/** The parser's own messages may quote the file, so ours stand in for them. */
const YAML_FAULTS: Partial<Record<Yaml.ErrorCode, string>> = {
  BAD_DQ_ESCAPE: "unknown escape in double quotes; write a backslash as \\\\ or use single quotes",
  BAD_INDENT: "the indentation is uneven, or a bracket is not closed",
  BAD_SCALAR_START: "a value that starts with this character needs quotes",
  BLOCK_AS_IMPLICIT_KEY: "a value with a colon and a space needs quotes, or the next line is indented too far",
  MISSING_CHAR: "a closing quote or bracket, a comma or a colon is missing",
  MULTILINE_IMPLICIT_KEY: "a key needs a colon and a space after it",
  TAB_AS_INDENT: "indent with spaces, not tabs",
  TAG_RESOLVE_FAILED: "tags are not supported; a value that starts with ! needs quotes",
};

function yamlFault(problem: string, offset: number): SourceFault {
  return syntaxFault(`not valid YAML: ${problem}`, offset);
}

/** Feeds the parser by hand, to refuse too much or too deep before the costly composer meets it. */
function* yamlTokens(yaml: typeof Yaml, text: string): Generator<Yaml.CST.Token> {
  const parser = new yaml.Parser();
  const lexemes: string[] = [];
  const indicators = { pairs: 0, items: 0 };
  let offset = 0;
  for (const lexeme of new yaml.Lexer().lex(text)) {
    checkLimit(lexemes.push(lexeme), MOST_YAML_TOKENS, "the file", "YAML tokens", offset);
    checkNumber(lexeme, offset);
    if (lexeme.length !== 1 || lexeme >= " " || lexeme === "\n") offset += lexeme.length;
    if (lexeme === ":" || lexeme === "?") checkCount(indicators.pairs++, offset);
    else if (lexeme === "," || lexeme === "-" || lexeme === "[" || lexeme === "---")
      checkCount(indicators.items++, offset);
  }
  for (const lexeme of lexemes) {
    for (const token of parser.next(lexeme)) {
      yield token;
      // Only the first error is reported, and each further one costs a stack trace.
      if (token.type === "error") return;
    }
    checkDepth(parser.stack.length - 2, parser.offset);
  }
  yield* parser.end();
}

function yamlScalar({ value, source, type, range }: Yaml.Scalar.Parsed): RawScalar {
  const scalar = { kind: "scalar", text: source, start: range[0], end: range[1] } as const;
  if (type !== "PLAIN") return { ...scalar, form: "string" };
  if (value === null) return { ...scalar, form: source === "" ? "blank" : "null" };
  if (typeof value === "boolean") return { ...scalar, form: "boolean" };
  if (typeof value === "bigint" || (typeof value === "number" && !/\d/.test(source))) {
    return { ...scalar, form: "number", decimal: String(value) };
  }
  return { ...scalar, form: typeof value === "number" ? "number" : "string" };
}

class YamlReader {
  private readonly yaml: typeof Yaml;
  private readonly anchors = new Map<
    string,
    { readonly value: RawValue; readonly size: number; readonly characters: number }
  >();
  private values = 0;
  private aliasedValues = 0;
  private aliasedCharacters = 0;

  constructor(yaml: typeof Yaml) {
    this.yaml = yaml;
  }

  read(node: Yaml.ParsedNode | null, offset: number): RawValue {
    if (node === null) {
      this.values++;
      return { kind: "scalar", form: "blank", text: "", start: offset, end: offset };
    }
    if (this.yaml.isAlias(node)) return this.readAlias(node);
    const before = this.values++;
    const aliasedBefore = this.aliasedCharacters;
    const value = this.readContent(node);
    const characters = value.end - value.start + this.aliasedCharacters - aliasedBefore;
    checkCount(this.values - 1, value.start);
    if (node.anchor !== undefined) this.anchors.set(node.anchor, { value, size: this.values - before, characters });
    return value;
  }

  private readContent(node: Exclude<Yaml.ParsedNode, Yaml.Alias>): RawValue {
    if (this.yaml.isScalar(node)) return yamlScalar(node);
    const span: Span = { start: node.range[0], end: node.range[1] };
    if (this.yaml.isMap(node)) return { kind: "map", entries: this.readEntries(node), ...span };
    return { kind: "list", items: node.items.map((item) => this.read(item, span.start)), ...span };
  }

  private readAlias({ source, range: [offset] }: Yaml.Alias.Parsed): RawValue {
    const anchor = this.anchors.get(source);
    if (anchor === undefined)
      throw yamlFault("no finished anchor has this name; a value with a leading * needs quotes", offset);
    this.values += anchor.size;
    this.aliasedValues += anchor.size;
    this.aliasedCharacters += anchor.characters;
    checkLimit(this.aliasedValues, LIMITS.values, "what aliases repeat", "values", offset);
    checkLimit(this.aliasedCharacters, MOST_ALIASED_CHARACTERS, "what aliases repeat", "characters", offset);
    return anchor.value;
  }

  private readEntries(map: Yaml.YAMLMap.Parsed): RawEntry[] {
    const entries: RawEntry[] = [];
    const merged: RawEntry[][] = [];
    for (const pair of map.items) {
      const key = this.read(pair.key, map.range[0]);
      // A key is not a value.
      this.values--;
      if (key.kind !== "scalar") throw yamlFault("a key must be text; a value with braces needs quotes", key.start);
      const value = this.read(pair.value, key.end);
      // A quoted "<<" is longer, and an ordinary key.
      if (key.text !== "<<" || key.end - key.start > 2) {
        entries.push({ key: { text: key.text, style: "nested", start: key.start, end: key.end }, value });
        continue;
      }
      for (const base of value.kind === "list" ? value.items : [value]) {
        if (base.kind !== "map") throw yamlFault("<< merges only mappings", key.start);
        merged.push(base.entries);
      }
    }
    const names = new Set(entries.map(({ key }) => key.text));
    return entries.concat(merged.flat().filter(({ key }) => !names.has(key.text) && names.add(key.text)));
  }
}

function describeYamlError(code: Yaml.ErrorCode, offset: number): SourceFault {
  return yamlFault(YAML_FAULTS[code] ?? "unexpected text; special characters need quotes", offset);
}

/** The composer would go on to collect a million errors, each with a stack trace, and has no option against it. */
function stopAtFirstError(composer: Yaml.Composer): void {
  let first: SourceFault | undefined;
  const onError = (
    at: number | [number] | { offset: number },
    code: Yaml.ErrorCode,
    _: string,
    isWarning?: boolean,
  ): void => {
    if (isWarning && code !== "TAG_RESOLVE_FAILED") return;
    first ??= describeYamlError(code, typeof at === "number" ? at : Array.isArray(at) ? at[0] : at.offset);
    throw first;
  };
  Object.assign(composer, { onError });
}

export function parseYaml(yaml: typeof Yaml, text: string): RawValue {
  const composer = new yaml.Composer({ uniqueKeys: false, intAsBigInt: true, schema: "core", resolveKnownTags: false });
  stopAtFirstError(composer);
  let root: RawValue | undefined;
  for (const document of composer.compose(yamlTokens(yaml, text), true, text.length)) {
    const fault = document.errors[0] ?? document.warnings.find(({ code }) => code === "TAG_RESOLVE_FAILED");
    if (fault) throw describeYamlError(fault.code, fault.pos[0]);
    const value = new YamlReader(yaml).read(document.contents, 0);
    if (value.kind === "scalar" && value.form === "blank") continue;
    if (root) throw yamlFault("a second document starts here; keep one document in a file", document.range[0]);
    root = value;
  }
  return root ?? emptyMap();
}

export function yamlFormat(parser: () => typeof Yaml): Parser {
  return (text) => readSimpleYaml(text) ?? parseYaml(parser(), text);
}
