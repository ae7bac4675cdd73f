import {
  collectDocument,
  Collector,
  Environment,
  formatOf,
  type Definition,
  type TextSource,
  type Variables,
} from "../../runtime/index.js";

/** Collects one file as the only source. `${NAME}` reads `env` and `dotenv`; without `env` it stays as it is written. */
export function collectFile(
  definition: Definition,
  source: TextSource,
  env?: Variables,
  dotenv?: TextSource,
): Collector {
  const collector = new Collector(definition);
  if (formatOf(source.label) === "dotenv") new Environment(collector, env ?? {}, source).collectDotenv();
  else collectDocument(collector, source, env && new Environment(collector, env, dotenv).substitute);
  return collector;
}
