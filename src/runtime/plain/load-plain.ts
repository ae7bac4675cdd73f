import { fs, path } from "../built-ins.js";
import type { Definition } from "../definition.js";
import { documentPaths, environmentName, isFileName } from "../evaluate.js";
import { LIMITS } from "../limits.js";
import type { LoadOptions } from "../options.js";
import { bindPlain } from "./bind-plain.js";
import { giveUp, isPlainRecord } from "./values.js";
import { plainVariables } from "./variables.js";

function countNames(json: string): number {
  return json.split(/"\s*:/).length;
}

function readPlainJson(file: string, size: number): unknown {
  // A value takes two characters at least, so a file of this size is within every limit.
  if (!file.endsWith(".json") || size === 0 || size > 2 * LIMITS.values) giveUp();
  const text = fs.readFileSync(file, "utf8");
  if (text.includes("${") || text.includes("\\u") || text.includes("\uFFFD")) giveUp();
  const value: unknown = JSON.parse(text);
  // JSON.parse drops a duplicate key without a word.
  if (!isPlainRecord(value) || countNames(JSON.stringify(value)) !== countNames(text)) giveUp();
  delete value["$schema"];
  return value;
}

/**
 * A shortcut for the usual start: strict JSON files and variables, with nothing to report. Tracking where each value
 * came from costs several times more than binding it, and only problems need that. Gives `undefined` at the first
 * thing that is wrong or unusual, and otherwise exactly what the full evaluation would.
 */
export function loadPlain(definition: Definition, options: LoadOptions): unknown {
  const { dir = process.cwd(), env = process.env, argv = process.argv.slice(2), secretsDir, overrides } = options;
  const { root, dotenv, ignored = [] } = definition;
  if (secretsDir !== undefined || overrides !== undefined || !isFileName(environmentName(options))) return undefined;
  if (!ignored.includes("arguments") && argv.some((argument) => argument.startsWith("--"))) return undefined;
  if (root.type !== "object") return undefined;
  try {
    const layers: unknown[] = [];
    const files = documentPaths(definition, options);
    for (const name of dotenv === undefined ? files : [dotenv, ...files]) {
      const file = path.resolve(dir, name);
      const stats = fs.statSync(file, { throwIfNoEntry: false });
      if (stats) layers.push(name === dotenv ? giveUp() : readPlainJson(file, stats.size));
    }
    const variables = ignored.includes("variables") ? undefined : plainVariables(definition, root, env);
    return bindPlain(root, variables ? [...layers, variables] : layers, definition);
  } catch {
    return undefined;
  }
}
