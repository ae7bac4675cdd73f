import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { build, type Plugin } from "esbuild";

const packageDir = path.dirname(createRequire(import.meta.url).resolve("jsonc-parser/package.json"));

const COMPILED_ENUM = /var (\w+);\s*\(function \(\1\) \{(.*?)\}\)\(\1 \|\| \(\1 = \{\}\)\);/gs;

/** The package does not say so itself, and its enums and its formatter's tables would be built at every start. */
const withoutSideEffects: Plugin = {
  name: "without-side-effects",
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ path: file, resolveDir }) => ({
      path: path.join(resolveDir, file.replace(/(\.js)?$/, ".js")),
      sideEffects: false,
    }));
    bundler.onLoad({ filter: /\.js$/ }, ({ path: file }) => ({
      contents: readFileSync(file, "utf8").replace(
        COMPILED_ENUM,
        "var $1 = /* @__PURE__ */ (($1) => {$2 return $1; })({});",
      ),
    }));
  },
};

/** A statement that declares the named exports of jsonc-parser, under its licence. */
export async function inlineJsoncParser(names: readonly string[]): Promise<string> {
  const list = `{ ${names.join(", ")} }`;
  const { outputFiles } = await build({
    stdin: { contents: `export ${list} from "./lib/esm/main.js";`, resolveDir: packageDir },
    absWorkingDir: packageDir,
    bundle: true,
    format: "esm",
    target: "es2020",
    minifySyntax: true,
    write: false,
    plugins: [withoutSideEffects],
  });
  const [, code, exported] = /^(.*)\nexport (\{[^}]*\});\n$/s.exec(outputFiles[0]?.text ?? "") ?? [];
  if (code === undefined || exported === undefined) throw new Error("The jsonc-parser bundle has no export list.");
  const body = `${code}\nreturn ${exported.replace(/(\w+) as (\w+)/g, "$2: $1")};`.replace(/^(?=.)/gm, "  ");
  const licence = readFileSync(path.join(packageDir, "LICENSE.md"), "utf8").trim().split(/\r?\n/);
  const notice = ["Part of jsonc-parser.", "", ...licence].map((line) => ` * ${line}`.trimEnd());
  return ["/*!", ...notice, " */", `const ${list} = (() => {`, body, "})();"].join("\n");
}
