import { flagName, variableName } from "../../keys/spelling.js";
import type { OptionSources } from "../model/model.js";
import { dotenvFiles } from "../model/sources.js";

/** The sources in order, earliest first. What stands in backticks is code. */
export function describeSources(sources: OptionSources): string[] {
  const { files, envPrefix, variables, arguments: readsArguments } = sources;
  const dotenv = dotenvFiles(sources);
  const sample = ["section", "keyName"];
  const code = (text: string): string => `\`${text.replace(/[`\r\n]/g, " ")}\``;
  const notes = [
    ...(files.some((file) => file.endsWith(".*"))
      ? ["`.*` is `.json`, `.jsonc`, `.yaml`, `.yml`, `.toml` or `.ini`"]
      : []),
    ...(files.some((file) => file.includes("{environment}"))
      ? ["`{environment}` is `NODE_ENV`, or `development`"]
      : []),
  ];
  return [
    "The defaults on this page",
    ...(files.length > 0 ? [files.map(code).join(", then ") + (notes.length > 0 ? ` (${notes.join("; ")})` : "")] : []),
    ...(dotenv.length > 0 ? [dotenv.map(code).join(", then ")] : []),
    ...(variables && files.length + dotenv.length > 0
      ? ["The secrets directory, if the application names one: a file for each key, named like its variable"]
      : []),
    ...(variables ? [`Variables, as in ${code(`${variableName(sample, envPrefix)}=value`)}`] : []),
    ...(readsArguments ? [`Arguments, as in ${code(`${flagName(sample)}=value`)}`] : []),
    ...(variables || readsArguments ? ["Overrides that the application passes"] : []),
  ];
}
