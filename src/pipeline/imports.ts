import { importSpecifier, memberAccess, quote, type ImportExtension } from "../core/source-text.js";
import { compareText, isIdentifier, UniqueNames } from "../core/strings.js";
import type { TypeOrigin, TypeParameterShape, TypeText } from "../shape/shape.js";

interface Binding {
  readonly local: string;
  isValue: boolean;
}

/** The imports of one generated file, under names that clash with nothing in it. */
export class ImportList {
  private readonly modules = new Map<string, Map<string, Binding>>();
  private readonly globals = new Map<string, string>();
  private readonly file: string;
  private readonly extension: ImportExtension;
  private readonly names: UniqueNames;

  /** `file` is the path of the generated file, and `reserved` are the names that it declares. */
  constructor(file: string, extension: ImportExtension, reserved: Iterable<string> = []) {
    this.file = file;
    this.extension = extension;
    this.names = new UniqueNames("", reserved);
  }

  /** How the file refers to a type, or to a class or enum as a value. */
  refer(
    { name, module, isPackage, exportPath = [name] }: TypeOrigin,
    use: "type" | "value" = "type",
    wanted?: string,
  ): string {
    const [exported = name, ...members] = exportPath;
    if (module === undefined) return exported;
    const specifier = isPackage ? module : importSpecifier(this.file, module, this.extension);
    const bindings = this.modules.get(specifier) ?? new Map<string, Binding>();
    const natural =
      [exported, name].find((candidate) => candidate !== "default" && isIdentifier(candidate)) ?? "Imported";
    const binding = bindings.get(exported) ?? { local: this.names.claim(wanted ?? natural), isValue: false };
    binding.isValue ||= use === "value";
    this.modules.set(specifier, bindings.set(exported, binding));
    return binding.local + members.map(memberAccess).join("");
  }

  /** How the file writes a type or a type parameter. It throws if that names something which is not exported. */
  print({ text, parts = [text] }: TypeText | TypeParameterShape): string {
    return parts.map((part) => (typeof part === "string" ? part : this.printName(part, text))).join("");
  }

  /** The import statements for all that has been referred to or printed. */
  render(): string[] {
    const byName = ([a]: readonly [string, unknown], [b]: readonly [string, unknown]): number => compareText(a, b);
    return [...this.modules].sort(byName).map(([specifier, bindings]) => {
      const hasValue = [...bindings.values()].some(({ isValue }) => isValue);
      const names = [...bindings].sort(byName).map(([exported, { local, isValue }]) => {
        return `${hasValue && !isValue ? "type " : ""}${exported === local ? local : `${exported} as ${local}`}`;
      });
      const line = (list: string): string => `import ${hasValue ? "" : "type "}{${list}} from ${quote(specifier)};`;
      const short = line(` ${names.join(", ")} `);
      return short.length <= 120 ? short : line(`\n${names.map((entry) => `  ${entry},\n`).join("")}`);
    });
  }

  private printName(origin: TypeOrigin, whole: string): string {
    const { name, module, exportPath } = origin;
    if (exportPath === undefined)
      throw new Error(`the type ${whole} cannot be written in ${this.file}, as ${name} is not exported; export it`);
    if (module !== undefined) return this.refer(origin);
    // A global and an import may have one name, whichever comes first.
    if (!this.globals.has(name)) this.globals.set(name, this.names.claim(name) === name ? name : `globalThis.${name}`);
    return this.globals.get(name) ?? name;
  }
}
