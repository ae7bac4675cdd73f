import type { OptionsTransformation } from "../config/transformations/transformation.js";
import { isJsonObject, type JsonObject } from "../core/read.js";
import type { CustomGenerator } from "./given.js";
import { refuse } from "./values.js";

function checkNamed(value: unknown, definer: string): JsonObject {
  if (!isJsonObject(value)) return refuse("its default export", value, `${definer}({ ... }), or a list of those`);
  const { name } = value;
  // A step is named `generator/step`.
  if (typeof name !== "string" || !/^[\w@][\w@.:-]*$/.test(name)) refuse("name", name, "one word, such as my-docs");
  return value;
}

export function assertGenerator(value: unknown): asserts value is CustomGenerator {
  const { tag, types = [], runsAlways = false, defaults = {}, run, generate } = checkNamed(value, "defineGenerator");
  if (typeof generate === "function" && run === undefined && tag === undefined) return;
  if (tag !== undefined && (typeof tag !== "string" || !/^[A-Za-z][\w-]*$/.test(tag)))
    refuse("tag", tag, 'the name of a doc comment tag without @, such as "table"');
  if (!Array.isArray(types) || !types.every((type) => typeof type === "string" && type.includes("#")))
    refuse("types", types, "a list of FILE#Name or PACKAGE#Name");
  if (typeof runsAlways !== "boolean") refuse("runsAlways", runsAlways, "true or false");
  if (!isJsonObject(defaults)) refuse("defaults", defaults, "an object with the default of each option");
  if (typeof run !== "function") refuse("run", run, "a function");
}

export function assertTransformation(value: unknown): asserts value is OptionsTransformation {
  const { transform } = checkNamed(value, "defineTransformation");
  if (typeof transform !== "function") refuse("transform", transform, "a function");
}

/** What a module exports by default, as a list. CommonJS that was compiled from an ES module nests it once more. */
export function defaultExportsOf({ default: exported }: JsonObject): unknown[] {
  const value = isJsonObject(exported) && exported["__esModule"] === true ? exported["default"] : exported;
  return Array.isArray(value) ? value : [value];
}
