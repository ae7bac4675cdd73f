// What `init generator --package` writes.
import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { TypepactError } from "../core/errors.js";
import { rangesIn, readManifest } from "../core/manifest.js";
import { isDirectory, ownPath } from "../core/paths.js";
import { textOrUndefined } from "../core/read.js";
import { starterGenerator, starterTest, suffixOf } from "./generator-templates.js";
import type { Scaffold } from "./scaffold.js";

const TSCONFIG = {
  compilerOptions: {
    target: "es2022",
    module: "nodenext",
    types: ["node"],
    strict: true,
    declaration: true,
    skipLibCheck: true,
    rootDir: "src",
    outDir: "dist",
  },
  include: ["src"],
};

function asJson(value: object): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}

function packageNameOf(name: string): string {
  return `typepact-generator-${name}`;
}

/** It is built with the compiler that typepact brings, so that an install holds only one. */
function manifestOf(name: string): object {
  const own = readManifest(fileURLToPath(ownPath(".")));
  const version = textOrUndefined(own?.["version"]);
  const ranges = rangesIn(own);
  return {
    name: packageNameOf(name),
    version: "0.1.0",
    description: `A typepact generator for types that are tagged @${name}.`,
    keywords: ["typepact", "typepact-generator"],
    type: "module",
    exports: { ".": { types: "./dist/index.d.ts", default: "./dist/index.js" } },
    files: ["dist"],
    scripts: { build: "tsc", test: `tsc && node --test test/${name}.test.js`, prepack: "tsc" },
    peerDependencies: { typepact: `>=${version}` },
    devDependencies: {
      "@types/node": ranges.get("@types/node"),
      typepact: `^${version}`,
      typescript: `^${ranges.get("typescript")}`,
    },
    engines: own?.["engines"],
  };
}

function readmeOf(name: string): string {
  const packageName = packageNameOf(name);
  return `# ${packageName}

A generator for typepact. It lists the property names of each type that is tagged \`@${name}\`.

\`\`\`sh
npm install --save-dev typepact ${packageName}
\`\`\`

Name it in \`typepact.json\`:

\`\`\`json
{ "generators": ["${packageName}"] }
\`\`\`

Tag a type, and run \`npx typepact generate\`:

\`\`\`ts
// src/user.ts
/** @${name} */
export interface User { id: number; email: string }

// src/user.${name}.gen.ts
export const User${suffixOf(name)} = ["id","email"] as const;
\`\`\`

## Developing

| Command | Job |
| --- | --- |
| \`npm test\` | Build \`src/index.ts\`, and run it on small projects |
| \`npm pack\` | Build a tarball, to install in a project of yours |
| \`npm publish\` | Publish it. Choose a \`license\` in \`package.json\` first. |
`;
}

function filesOf(name: string): Scaffold[] {
  return [
    {
      path: "package.json",
      content: asJson(manifestOf(name)),
      description: `added the package ${packageNameOf(name)}`,
    },
    { path: "tsconfig.json", content: asJson(TSCONFIG), description: "added its build" },
    { path: "src/index.ts", content: starterGenerator(name), description: `added a generator for @${name}` },
    {
      path: `test/${name}.test.js`,
      content: starterTest(name, "../dist/index.js", "node:test"),
      description: "added its test",
    },
    { path: "README.md", content: readmeOf(name), description: "added its manual" },
    { path: ".gitignore", content: "node_modules/\ndist/\n*.tgz\n", description: "left its build out of git" },
  ];
}

/** A new repository may come with these. */
function isEmpty(dir: string): boolean {
  return readdirSync(dir).every((name) => /^(\.|README|LICEN[CS]E)/i.test(name));
}

/** A package with a generator and its test: in the directory if that is empty, and else in a folder of the package's name. */
export function addGeneratorPackage(dir: string, name: string): Scaffold[] {
  const packageName = packageNameOf(name);
  const folder = isEmpty(dir) || readManifest(dir)?.["name"] === packageName ? "." : packageName;
  const target = path.join(dir, folder);
  if (isDirectory(target) && readManifest(target)?.["name"] === packageName) return [];
  if (existsSync(target) && !(isDirectory(target) && isEmpty(target)))
    throw new TypepactError(`${folder} is there already, and is not that package; move it, or choose another name`);
  return filesOf(name)
    .filter((file) => !existsSync(path.join(target, file.path)))
    .map((file) => ({ ...file, path: path.posix.join(folder, file.path) }));
}
