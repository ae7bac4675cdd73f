// What `init generator` writes.

export function suffixOf(name: string): string {
  return name.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());
}

export function starterGenerator(name: string): string {
  return `import { defineGenerator, resolveShape, type Finding, type GeneratedFile } from "typepact";

interface FieldList {
  readonly type: string;
  readonly fields: readonly string[];
}

function render(lists: readonly FieldList[]): string {
  return lists.map(({ type, fields }) => \`export const \${type}${suffixOf(name)} = \${JSON.stringify(fields)} as const;\\n\`).join("");
}

// Lists the property names of each type that has the tag, in a file beside it.
export default defineGenerator({
  name: "${name}",
  tag: "${name}",
  run({ declarations, step }) {
    const byFile = new Map<string, FieldList[]>();
    const findings: Finding[] = [];
    for (const { name, module, shape, definitions, place } of declarations) {
      const resolved = resolveShape(shape, definitions);
      if (resolved.kind !== "object") {
        const message = \`\${name} has no properties to list; put @${name} on an object type\`;
        findings.push({ id: "${name}-not-object", severity: "error", message, place });
        continue;
      }
      const path = module.replace(/(\\.d)?\\.([cm]?)tsx?$/, ".${name}.gen.$2ts");
      const list = { type: name, fields: resolved.properties.map((property) => property.name) };
      byFile.set(path, [...(byFile.get(path) ?? []), list]);
    }
    // A step runs again only when its input changes.
    const files: GeneratedFile[] = [...byFile].map(([path, lists]) => ({ path, text: step(path, lists, render) }));
    return { files, findings };
  },
});
`;
}

/** `module` is the way from the test to the generator. */
export function starterTest(name: string, module: string, runner: "vitest" | "node:test"): string {
  return `import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { test } from "${runner}";
import { createProject } from "typepact/testing";

const settings = { generators: [fileURLToPath(new URL("${module}", import.meta.url))] };

test("${name} lists the properties of a type, and does no work for a comment", async () => {
  const source = "/** @${name} */\\nexport interface User { id: number; email: string }\\n";
  const project = createProject({ "typepact.json": settings, "src/user.ts": source });
  try {
    (await project.generate()).assertFindings();
    assert.deepEqual(project.compile(), []);
    const generated = await project.import("src/user.${name}.gen.ts");
    assert.deepEqual(generated.User${suffixOf(name)}, ["id", "email"]);

    project.write({ "src/user.ts": \`// A comment.\\n\${source}\` });
    const { steps } = await project.generate();
    assert.equal(steps["${name}/src/user.${name}.gen.ts"], "cached");
  } finally {
    project.close();
  }
});

test("${name} reports a type that is not an object", async () => {
  // A mark says which finding is expected at the character after it.
  const source = "/** @${name} */\\nexport type [|${name}-not-object|]Id = string;\\n";
  const project = createProject({ "typepact.json": settings, "src/id.ts": source });
  try {
    (await project.generate()).assertFindings();
  } finally {
    project.close();
  }
});
`;
}
