import {
  ALL_PARTS,
  collectDocument,
  collectDotenv,
  collectorFor,
  DotenvLines,
  formatOf,
  parseDotenvFile,
  pointedSecret,
  processScope,
  type Collector,
  type Definition,
  type DotenvFile,
  type Parts,
  type TextSource,
  type Variables,
} from "../../runtime/index.js";

/** What `${NAME}` reads: the variables, and the project's `.env` files. */
export interface Surroundings {
  readonly env: Variables;
  readonly dotenv: readonly DotenvFile[];
}

/** The file that `NAME_FILE` names is on the machine that runs the application, so it is not read. */
const FILE_PARTS: Parts = {
  ...ALL_PARTS,
  secretFiles: (collector, variables) => variables.filter(({ name }) => !pointedSecret(collector, name)),
};

/** Collects one file as the only source. Without surroundings, nothing outside the file is read. */
export function collectFile(definition: Definition, source: TextSource, surroundings?: Surroundings): Collector {
  const collector: Collector = { ...collectorFor(definition), parts: FILE_PARTS, isPartial: true };
  const scope = processScope(collector, surroundings?.env ?? {});
  const others = surroundings?.dotenv.filter((file) => file.source.label !== source.label) ?? [];
  if (formatOf(source.label) === "dotenv") {
    const file = parseDotenvFile(collector, source);
    collectDotenv(new DotenvLines(scope, [...others, file]), file);
  } else collectDocument(collector, source, surroundings && new DotenvLines(scope, others).scope);
  collector.onCollected?.forEach((run) => run());
  return collector;
}
