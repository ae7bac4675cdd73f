import { Ajv2020 } from "ajv/dist/2020.js";
import { readProject } from "../../src/compiler/project.js";
import { definitionOf } from "../../src/config/definition.js";
import { renderSchema } from "../../src/config/generators/schema.js";
import { optionsModel } from "../../src/config/options-model.js";
import { BUILT_IN_TRANSFORMATIONS } from "../../src/config/transformations/built-in.js";
import { settleFindings } from "../../src/core/finding.js";
import { load } from "../../src/runtime/index.js";
import { partsFor } from "../runtime/support.js";
import { readSettings } from "../../src/settings/read-settings.js";
import { application, folder } from "../support/project.js";

const ajv = new Ajv2020({ strict: true });
const EMPTY = folder();
const DEFAULTS = readSettings(EMPTY).config;

/** The source of a type with these members, bound to the section `s`. */
export const options = (members, before = "") => `${before}\n/** @options s */\nexport interface S {\n${members}\n}\n`;

/** Reads many unrelated sources with one start of the compiler. Each becomes a function from settings to its model. */
export function readEach(sources, files = {}) {
  const names = sources.map((_, index) => `src/case${index}.ts`);
  const dir = application({ ...files, ...Object.fromEntries(names.map((name, index) => [name, sources[index]])) });
  const read = readProject(dir, "tsconfig.json", { tag: "options", types: [] });
  return names.map((name) => (settings = {}) => {
    const declarations = read.declarations.filter(({ module }) => module === name);
    const { model, findings } = optionsModel(declarations, { ...DEFAULTS, ...settings }, BUILT_IN_TRANSFORMATIONS);
    const faults = read.findings.filter(({ place }) => place?.file === name);
    return { model, findings: settleFindings([...faults, ...findings], {}) };
  });
}

/** Table rows `[title, source, …]`, with each source replaced by what `readEach` makes of it. */
export function readRows(rows, files = {}) {
  const models = readEach(
    rows.map(([, source]) => source),
    files,
  );
  return rows.map(([title, , ...rest], index) => [title, models[index], ...rest]);
}

export const loadWith = (model, overrides, more = {}) =>
  load(definitionOf(model), partsFor(definitionOf(model)), {
    dir: EMPTY,
    env: {},
    argv: [],
    onWarning: () => {},
    overrides,
    ...more,
  });

export const schemaOf = (model) => JSON.parse(renderSchema(model, "Configuration"));

export const validatorOf = (schema) => ajv.compile(schema);

export const linesOf = (findings) => findings.map(({ severity, id, message }) => `${severity} ${id}: ${message}`);
