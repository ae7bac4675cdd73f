import { defineGenerator, resolveShape, type Declaration, type Finding } from "typepact";

/** What the ids of one entity are at run time. */
interface IdFormat {
  readonly base: "string" | "number";
  /** A condition on `value`. */
  readonly test: string;
  readonly description: string;
}

interface Entity {
  readonly name: string;
  readonly format: IdFormat;
}

const BRAND = "__entity";

function formatOf(text: string): IdFormat | undefined {
  if (text === "uuid") {
    const test = "/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.test(value)";
    return { base: "string", test, description: "a UUID in lower case" };
  }
  if (text === "integer")
    return { base: "number", test: "Number.isSafeInteger(value) && value > 0", description: "a whole number from 1" };
  const [, prefix] = /^prefix +(\S+)$/.exec(text) ?? [];
  if (prefix === undefined) return undefined;
  const test = `value.startsWith(${JSON.stringify(prefix)}) && /^[0-9A-Za-z]+$/.test(value.slice(${prefix.length}))`;
  return { base: "string", test, description: `${prefix} and then letters or digits` };
}

function renderEntity({ name, format: { base, test, description } }: Entity): string {
  const id = `${name}Id`;
  return `export type ${id} = ${base} & { readonly ${BRAND}: ${JSON.stringify(name)} };

export const ${id} = {
  is(value: unknown): value is ${id} {
    return typeof value === "${base}" && ${test};
  },
  parse(value: unknown): ${id} {
    if (${id}.is(value)) return value;
    const shown = typeof value === "string" ? JSON.stringify(value) : typeof value === "number" ? value : typeof value;
    throw new TypeError(${JSON.stringify(`${id} must be ${description}, but got `)} + shown);
  },
};
`;
}

/** The entity whose id this one's `id` is. The brand is there once typepact has read a draft of our own output. */
function ownerOfId({ shape, definitions }: Declaration): unknown {
  const object = resolveShape(shape, definitions);
  const id = object.kind === "object" ? object.properties.find(({ name }) => name === "id") : undefined;
  const brand = id && resolveShape(id.shape, definitions).brands?.find(({ key }) => key === BRAND)?.shape;
  return brand?.kind === "literal" ? brand.value : undefined;
}

// For each `@entity` type, a branded id that no other entity's id passes for, and the functions that check one.
export default defineGenerator({
  name: "entity-ids",
  tag: "entity",
  defaults: { output: "src/ids.gen.ts", format: "uuid" },
  run({ declarations, options, step }) {
    const entities: Entity[] = [];
    const findings: Finding[] = [];
    for (const declaration of declarations) {
      const { name, doc, place } = declaration;
      const report = (id: string, message: string): void =>
        void findings.push({ id, severity: "error", message, place });
      const written = doc.tags.find((tag) => tag.name === "entity")?.text || options.format;
      const format = formatOf(written);
      if (format === undefined)
        report("entity-format-unknown", `"${written}" is no format of ids; write uuid, integer or prefix usr_`);
      else if (entities.some((entity) => entity.name === name))
        report("entity-name-taken", `another entity is named ${name}, so both would get ${name}Id; rename one`);
      else {
        entities.push({ name, format });
        if (ownerOfId(declaration) !== name)
          report("entity-id-mismatch", `${name} must have the member id: ${name}Id, from ${options.output}`);
      }
    }
    // The file is given with errors too: the draft of it is what lets an entity's own id resolve.
    const text = step("emit", entities, (input) => input.map(renderEntity).join("\n"));
    return { files: [{ path: options.output, text }], findings };
  },
});
