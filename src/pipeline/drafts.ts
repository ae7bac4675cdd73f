// A type may need what only a generator's output declares. A draft of that output, kept in memory, lets it be read.
import type { ReadDeclarations } from "../compiler/declarations.js";
import type { Finding } from "../core/finding.js";
import { isJsonObject } from "../core/read.js";
import type { Declaration } from "../shape/shape.js";
import type { GeneratedFile, GeneratorResult, RunnableGenerator } from "./generator.js";
import { obstaclesAmong, runGenerator, type Surroundings } from "./run-generators.js";

export interface Draft {
  /** Also those of a generator that has errors, which a name that does not resolve yet may cause. */
  readonly files: readonly GeneratedFile[];
  /** The errors that have another cause. */
  readonly obstacles: readonly Finding[];
}

/** Few generators have a case for what could not be read, and every one has a case for a string. */
function withStringsForGaps(declarations: readonly Declaration[]): Declaration[] {
  const replace = (_: string, value: unknown): unknown =>
    isJsonObject(value) && value["kind"] === "opaque" ? { ...value, kind: "string", reason: undefined } : value;
  return JSON.parse(JSON.stringify(declarations, replace));
}

/** `surroundings` gives new steps each time, as a step's name may be used only once. */
export function draftOf(
  generator: RunnableGenerator,
  { declarations, findings: faults, drafts = [], hasGaps = false }: ReadDeclarations,
  surroundings: () => Surroundings,
): Draft {
  const attempt = (given: readonly Declaration[]): Draft => {
    const around = surroundings();
    const { files, findings }: Required<GeneratorResult> = runGenerator(generator, given, around);
    return { files, obstacles: obstaclesAmong(findings, around) };
  };
  const all = [...declarations, ...drafts];
  const first = attempt(all);
  // A built-in generator gets no drafts, and may only be missing the declarations that were left out.
  if (drafts.length === 0 && !hasGaps) return faults.length > 0 ? { ...first, obstacles: [] } : first;
  if (first.obstacles.length === 0) return first;
  const second = attempt(withStringsForGaps(all));
  if (second.obstacles.length === 0) return second;
  const isRepeated = ({ id, message }: Finding): boolean =>
    first.obstacles.some((earlier) => earlier.id === id && earlier.message === message);
  const sound = drafts.length > 0 ? attempt(declarations).files : [];
  return { files: [...sound, ...first.files, ...second.files], obstacles: second.obstacles.filter(isRepeated) };
}
