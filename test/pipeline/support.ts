import fs from "node:fs";
import path from "node:path";
import { loadExtensions } from "../../src/generation/extensions.js";
import { GenerateSession } from "../../src/generation/session.js";
import { folder } from "../support/project.js";

/** Without Node's types and the larger libraries, the compiler starts several times as fast. */
export const TSCONFIG = { compilerOptions: { strict: true, module: "nodenext", lib: ["es5"], types: [] } };

export const smallProject = (files) =>
  folder({ "package.json": { name: "app", type: "module" }, "tsconfig.json": TSCONFIG, ...files });

/** Writes all that was read about each `@dump` type, so that any stale reading shows, and declares `NAMEList`. */
const dump = {
  name: "dump",
  tag: "dump",
  run: ({ declarations, step }) => ({
    files: declarations.map(({ name, module, shape, definitions, doc }) => {
      const data = JSON.stringify({ shape, definitions, doc }, (key, value) => (key === "place" ? undefined : value));
      const source = `./${path.basename(module, ".ts")}.js`;
      const text = `import type { ${name} } from "${source}";\nexport * from "${source}";\nexport type ${name}List = ${name}[];\n`;
      return {
        path: module.replace(/\.ts$/, ".gen.ts"),
        text: step(module, [text, data], (parts) => parts.join("// ")),
      };
    }),
  }),
};

async function extend(dir, settings) {
  const extensions = await loadExtensions(dir, settings);
  return { ...extensions, generators: [...extensions.generators, dump] };
}

export const sessionIn = (dir, options = {}) => new GenerateSession(dir, { extend, ...options });

/** What a new process does. */
export async function generateOnce(dir, options = {}) {
  const session = sessionIn(dir, options);
  try {
    const result = await session.run();
    session.save();
    return result;
  } finally {
    session.close();
  }
}

export function filesIn(dir) {
  const names = fs.readdirSync(dir, { recursive: true, encoding: "utf8" }).sort();
  return Object.fromEntries(
    names
      .filter((name) => !name.includes(".cache") && fs.statSync(path.join(dir, name)).isFile())
      .map((name) => [name.replaceAll("\\", "/"), fs.readFileSync(path.join(dir, name), "utf8")]),
  );
}

export const reasonsOf = ({ steps }) => Object.fromEntries(steps.map(({ name, reason }) => [name, reason]));
