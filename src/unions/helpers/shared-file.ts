import path from "node:path";
import { LINT_OPT_OUT } from "../../core/lint-opt-out.js";
import { BASICS } from "./basics.js";
import { DATA_READER } from "./data-reader.js";
import { ABSENT_KEYS, DECODE } from "./decode.js";
import { ENCODE } from "./encode.js";
import { EQUAL } from "./equal.js";
import { HASH } from "./hash.js";
import { EACH_OBJECT, INSPECTOR } from "./inspector.js";
import { EXPLANATIONS } from "./issues.js";
import { LAYOUT } from "./layout.js";
import { OBJECT_TYPES } from "./object-types.js";
import { SHOW } from "./show.js";
import { TABLE } from "./table.js";
import { WALK } from "./walk.js";

const HELPERS = [
  ...BASICS,
  WALK,
  SHOW,
  TABLE,
  OBJECT_TYPES,
  INSPECTOR,
  ...EXPLANATIONS,
  EACH_OBJECT,
  DATA_READER,
  EQUAL,
  HASH,
  LAYOUT,
  ENCODE,
  DECODE,
  ABSENT_KEYS,
];

const ASIDE = /^(tests?|__tests__|spec|e2e|examples?|scripts|bench(marks?)?)\//;

function commonFolder(files: readonly string[]): string {
  const [first = [], ...others] = files.map((file) => file.split("/").slice(0, -1));
  const end = first.findIndex((name, at) => others.some((other) => other[at] !== name));
  return first.slice(0, end < 0 ? first.length : end).join("/");
}

/**
 * Where the helpers of these generated files go. It must be inside the `rootDir` of a build that has only the sources,
 * so tests and scripts have no say, and nor has a second folder beside the first.
 */
export function helpersPath(generated: readonly string[], extension: string, folder: string | undefined): string {
  const choices = [
    generated.filter((file) => file.startsWith("src/")),
    generated.filter((file) => !ASIDE.test(file) && !file.startsWith("../")),
  ];
  const sources = choices.find(({ length }) => length > 0) ?? generated;
  const topOf = (file = ""): string => file.slice(0, file.indexOf("/") + 1);
  const isAtRoot = sources.some((file) => topOf(file) === "");
  const usual = isAtRoot ? "" : commonFolder(sources.filter((file) => topOf(file) === topOf(sources[0])));
  const pathOf = (name: string): string => path.posix.join(folder?.replaceAll("\\", "/") ?? usual, name + extension);
  let name = "union-helpers.gen";
  while (generated.includes(pathOf(name))) name = `shared-${name}`;
  return pathOf(name);
}

/** The helpers of these names, and those that they need. */
export function renderHelpers(names: readonly string[]): string {
  const used = new Set(names);
  for (const name of used)
    for (const need of HELPERS.find((each) => each.names.includes(name))?.needs ?? []) used.add(need);
  const helpers = HELPERS.filter((helper) => helper.names.some((name) => used.has(name)));
  const purpose = "// What the generated unions of this project share. A bundler keeps only the parts that are used.";
  return `${LINT_OPT_OUT}\n${[purpose, ...helpers.map(({ code }) => code)].join("\n\n")}\n`;
}
