import {
  defineGenerator,
  ImportList,
  resolveShape,
  type Declaration,
  type Finding,
  type ImportExtension,
  type ObjectShape,
  type PropertyShape,
  type ShapeDefinitions,
  type SignatureShape,
} from "typepact";

/** What every generated file has, so that it needs no package. */
const HELPERS = `/** One finished call. */
export interface Span {
  /** As in \`Store.get\`. */
  readonly name: string;
  /** By the name of the parameter, without those that are tagged \`@secret\`. */
  readonly arguments: Readonly<Record<string, unknown>>;
  readonly outcome: { readonly result: unknown } | { readonly error: unknown };
  readonly milliseconds: number;
}

interface Method {
  readonly name: string;
  /** For each overload, its parameters: \`...\` leads a rest parameter, and a secret one has no name. */
  readonly overloads: readonly (readonly string[])[];
  readonly mayBeAsync: boolean;
}

function namedArguments({ overloads }: Method, given: readonly unknown[]): Record<string, unknown> {
  const takes = (names: readonly string[]): boolean => names.length >= given.length || !!names.at(-1)?.startsWith("...");
  const named = (overloads.find(takes) ?? []).slice(0, given.length).map((name, at): [string, unknown] =>
    name.startsWith("...") ? [name.slice(3), given.slice(at)] : [name, given[at]],
  );
  return Object.fromEntries(named.filter(([name]) => name !== ""));
}

export function runTraced(report: (span: Span) => void, method: Method, given: readonly unknown[], run: () => unknown): unknown {
  const start = Date.now();
  const end = (outcome: Span["outcome"]): void =>
    report({ name: method.name, arguments: namedArguments(method, given), outcome, milliseconds: Date.now() - start });
  const succeed = (result: unknown): unknown => (end({ result }), result);
  const fail = (error: unknown): never => {
    end({ error });
    throw error;
  };
  let result: unknown;
  try {
    result = run();
  } catch (error) {
    return fail(error);
  }
  return method.mayBeAsync && result instanceof Promise ? result.then(succeed, fail) : succeed(result);
}

function forwarding<Methods extends object, Inner extends object, Key extends keyof Inner = never>(
  methods: Methods,
  inner: Inner,
  keys: readonly Key[],
): Methods & Pick<Inner, Key>;
function forwarding(methods: object, inner: object, keys: readonly PropertyKey[]): object {
  for (const key of keys) {
    const get = (): unknown => Reflect.get(inner, key);
    const set = (value: unknown): void => void Reflect.set(inner, key, value);
    Object.defineProperty(methods, key, { get, set, enumerable: key in inner });
  }
  return methods;
}
`;

const HELPER_NAMES = ["Span", "Method", "namedArguments", "runTraced", "forwarding"];

interface Member {
  readonly property: PropertyShape;
  /** Its key, as an expression. */
  readonly key: string;
  /** None for data. */
  readonly signatures: readonly SignatureShape[];
}

/** An optional method is a function or `undefined`. A property that holds a function may be replaced, so it is data. */
function signaturesOf({ shape, isMethod, isReadonly, isOptional }: PropertyShape, definitions: ShapeDefinitions) {
  const resolved = resolveShape(shape, definitions);
  const forms = isOptional && resolved.kind === "union" ? resolved.members : [resolved];
  const [only, ...others] = forms.filter(({ kind }) => kind !== "undefined");
  const { signatures = [], statics } = only && others.length === 0 ? resolveShape(only, definitions) : {};
  return (isMethod || isReadonly) && !statics ? signatures : [];
}

function membersOf({ properties, symbolProperties = [] }: ObjectShape, definitions: ShapeDefinitions): Member[] {
  const member = (property: PropertyShape, key: string): Member => ({
    property,
    key,
    signatures: signaturesOf(property, definitions),
  });
  return [
    ...properties.map((property) => member(property, JSON.stringify(property.name))),
    ...symbolProperties.map((property) => member(property, property.name)),
  ];
}

function angled(items: readonly string[]): string {
  return items.length > 0 ? `<${items.join(", ")}>` : "";
}

function renderSignature(signature: SignatureShape, imports: ImportList): string {
  const { typeParameters, thisParameter, parameters, result, predicate } = signature;
  const list = parameters.map(({ name, arity, type }) => {
    return `${arity === "rest" ? "..." : ""}${name}${arity === "optional" ? "?" : ""}: ${imports.print(type)}`;
  });
  const receiver = thisParameter ? [`this: ${imports.print(thisParameter.type)}`] : [];
  const narrowed = predicate?.narrowed ? ` is ${imports.print(predicate.narrowed.type)}` : "";
  const returned = predicate
    ? `${predicate.isAssertion ? "asserts " : ""}${predicate.parameter}${narrowed}`
    : imports.print(result.type);
  return `${angled(typeParameters.map((one) => imports.print(one)))}(${[...receiver, ...list].join(", ")}): ${returned}`;
}

/** A position that is secret in one overload is so in all, as a call does not say which one it means. */
function shownNames(signatures: readonly SignatureShape[]): string[][] {
  const secrets = signatures.flatMap(({ parameters }) =>
    parameters.flatMap(({ doc, arity }, at) => (doc.tags.some(({ name }) => name === "secret") ? [{ arity, at }] : [])),
  );
  return signatures.map(({ parameters }) =>
    parameters.map(({ name, arity }, at) => {
      const isSecret = secrets.some(
        (secret) => secret.at === at || (secret.at < at ? secret.arity === "rest" : arity === "rest"),
      );
      return `${arity === "rest" ? "..." : ""}${isSecret ? "" : name}`;
    }),
  );
}

/** The overloads give callers the exact types, and one loose implementation serves them all. */
function renderMethod(
  owner: string,
  { property, key, signatures }: Member,
  local: string,
  imports: ImportList,
): string {
  const method = {
    name: `${owner}.${property.name}`,
    overloads: shownNames(signatures),
    mayBeAsync: signatures.some(({ awaited }) => awaited !== undefined),
  };
  const receiver = signatures.some(({ thisParameter }) => thisParameter) ? "this === wrapper ? inner : this" : "inner";
  const target = `inner[${key}]${property.isOptional ? " ?? (() => undefined)" : ""}`;
  return [
    ...signatures.map((signature) => `  function ${local}${renderSignature(signature, imports)};`),
    `  function ${local}(this: unknown, ...given: unknown[]): unknown {`,
    `    const result = runTraced(report, ${JSON.stringify(method)}, given, () => Reflect.apply(${target}, ${receiver}, given));`,
    "    return result === inner ? wrapper : result;",
    "  }",
  ].join("\n");
}

function renderWrapper(declaration: Declaration, object: ObjectShape, imports: ImportList): string {
  const { name, typeParameters, definitions } = declaration;
  const members = membersOf(object, definitions);
  const methods = members.filter(({ signatures }) => signatures.length > 0);
  const forwarded = members.filter((member) => !methods.includes(member)).map(({ key }) => key);
  const type = imports.refer(declaration) + angled(typeParameters.map((parameter) => parameter.name));
  const entries = methods.map(({ key, property }, at) =>
    property.isOptional ? `...(inner[${key}] && { [${key}]: $${at} })` : `[${key}]: $${at}`,
  );
  return [
    `export function trace${name}${angled(typeParameters.map((one) => imports.print(one)))}(inner: ${type}, ${methods.length > 0 ? "" : "_"}report: (span: Span) => void): ${type} {`,
    ...methods.map((method, at) => renderMethod(name, method, `$${at}`, imports)),
    `  const wrapper: ${type} = forwarding({ ${entries.join(", ")} }, inner, [${forwarded.join(", ")}]);`,
    "  return wrapper;",
    "}\n",
  ].join("\n");
}

function generateFile(path: string, declarations: readonly Declaration[], extension: ImportExtension) {
  const imports = new ImportList(path, extension, [...HELPER_NAMES, ...declarations.map(({ name }) => `trace${name}`)]);
  const findings: Finding[] = [];
  const wrappers = declarations.map((declaration) => {
    const { name, form, shape, definitions, place } = declaration;
    const refuse = (id: string, message: string): string => {
      findings.push({ id, severity: "error", message, place });
      return "";
    };
    const object = resolveShape(shape, definitions);
    if ((form !== "interface" && form !== "alias") || object.kind !== "object" || object.indexes.length > 0)
      return refuse(
        "traced-not-interface",
        `${name} cannot be wrapped; put @traced on an interface with named members`,
      );
    try {
      return renderWrapper(declaration, object, imports);
    } catch (error) {
      return refuse("traced-type-hidden", error instanceof Error ? error.message : String(error));
    }
  });
  return { file: { path, text: [...imports.render(), "", HELPERS, ...wrappers].join("\n") }, findings };
}

// For each `@traced` interface, a function that wraps an implementation and reports every call of a method.
export default defineGenerator({
  name: "tracing",
  tag: "traced",
  run({ declarations, importExtension }) {
    const outputs = [...new Set(declarations.map(({ module }) => module))].map((module) => {
      const own = declarations.filter((declaration) => declaration.module === module);
      return generateFile(module.replace(/(\.d)?\.([cm]?)tsx?$/, ".traced.gen.$2ts"), own, importExtension);
    });
    return { files: outputs.map(({ file }) => file), findings: outputs.flatMap(({ findings }) => findings) };
  },
});
