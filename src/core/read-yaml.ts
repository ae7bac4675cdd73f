import { TypepactError } from "./errors.js";
import { loadModule } from "./lazy-modules.js";
import { objectOrEmpty, readTextIfPresent, type JsonObject } from "./read.js";
import { withLineFeeds } from "./strings.js";

/** The settings of a package manager. A file that is read only in part would hide packages, so a fault is an error. */
export function readYamlIfPresent(file: string): JsonObject | undefined {
  const text = readTextIfPresent(file);
  if (text === undefined) return undefined;
  const document = loadModule("yaml").parseDocument(withLineFeeds(text), { merge: true });
  const [fault] = document.errors;
  if (fault) throw new TypepactError(`${file}: ${fault.message.replace(/:?\n[^]*/, "")}; mend the YAML`);
  return objectOrEmpty(document.toJS());
}
