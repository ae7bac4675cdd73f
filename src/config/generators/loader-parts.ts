import { quote } from "../../core/source-text.js";
import { PARSER_PACKAGES, type ParserFormat, type ParserLink, type ParserLinks } from "../parser-packages.js";
import type { NeededParts } from "./needed-parts.js";

/** A piece of the loader, with what must be imported for it. */
export interface PartsCode {
  readonly text: string;
  /** Of the runtime. */
  readonly names: readonly string[];
  /** Statements, which must follow the import of the runtime. */
  readonly imports: readonly string[];
}

function renderFormat(format: ParserFormat, link: ParserLink): PartsCode {
  const [reader, name] = [`${format}Format`, quote(PARSER_PACKAGES[format])];
  if (link === "import") {
    const imports = [
      "// @ts-ignore Its types may be too new for this compiler.",
      `import * as ${format} from ${name};`,
    ];
    return format === "yaml"
      ? { text: `yaml: ${reader}(imported(yaml)),`, names: [reader, "imported"], imports }
      : { text: `toml: ${reader}(() => toml),`, names: [reader], imports };
  }
  const text =
    link === "require"
      ? `// @ts-ignore Only CommonJS and some bundlers have require.\n    ${format}: ${reader}(installed(${name}, () => require(${name}))),`
      : `${format}: ${reader}(installed(${name})),`;
  return { text, names: [reader, "installed"], imports: [] };
}

/** The object that tells the core which parts this project has. */
export function renderParts(
  { sources, scalars, checks, others, readsFiles }: NeededParts,
  parsers: ParserLinks,
): PartsCode {
  const packaged = (["yaml", "toml"] as const).flatMap((format) => {
    const link = parsers[format];
    return link ? renderFormat(format, link) : [];
  });
  const ownFormats = { text: "json: parseJson,\n    ini: parseIni,", names: ["parseJson", "parseIni"], imports: [] };
  const formats: PartsCode[] = readsFiles ? [ownFormats, ...packaged] : [];
  const lines = [
    `sources: [${sources.join(", ")}],`,
    ...(readsFiles ? [`formats: {\n${formats.map(({ text }) => `    ${text}\n`).join("")}  },`] : []),
    ...(scalars.length > 0 ? [`scalars: { ${scalars.join(", ")} },`] : []),
    ...(checks.length > 0 ? [`checks: [${checks.join(", ")}],`] : []),
    ...others.map((name) => `${name},`),
  ];
  return {
    text: `{\n${lines.map((line) => `  ${line}\n`).join("")}}`,
    names: [...new Set([...sources, ...scalars, ...checks, ...others, ...formats.flatMap(({ names }) => names)])],
    imports: formats.flatMap(({ imports }) => imports),
  };
}
