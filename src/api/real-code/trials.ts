import type { CompiledCode } from "../../compiler/package-views/compiled-code.js";
import { uniqueBy } from "../../core/lists.js";
import type { Call } from "../probes/calls.js";
import { ResultComparer, type Loss } from "../probes/results.js";
import type { Surface } from "../surface/surface.js";
import { isGivenAny } from "../witness/module-writer.js";
import type { Example } from "./examples.js";
import { newErrors, type NewError } from "./new-errors.js";

export interface BrokenExample {
  readonly error: NewError;
  /** As in `README.md:12`. */
  readonly where: string;
  /** The least of it that may be a witness. */
  readonly excerpt: string | undefined;
}

export interface BrokenCall {
  readonly call: Call;
  /** Nothing if the call itself is refused. */
  readonly loss: Loss | undefined;
}

export interface TrialResults {
  readonly examples: readonly BrokenExample[];
  readonly calls: readonly BrokenCall[];
}

/** One version's program, with the path that each module has in it. */
interface Opened {
  readonly code: CompiledCode;
  readonly fileOf: (name: string) => string;
}

function nameOfCall(index: number): string {
  return `call-${index}.ts`;
}

function brokenExamples(examples: readonly Example[], old: Opened, current: Opened): BrokenExample[] {
  const byFile = new Map(examples.map((example) => [current.fileOf(example.name), example]));
  const errors = current.code.errorsIn([...byFile.keys()]).flatMap((error) => {
    const example = byFile.get(error.file);
    return example?.has(error) ? { ...error, file: old.fileOf(example.name) } : [];
  });
  return newErrors(errors, old.code).flatMap((error) => {
    const example = examples.find(({ name }) => old.fileOf(name) === error.file);
    return example ? { error, where: example.where(error), excerpt: example.excerpt(error) } : [];
  });
}

function brokenCalls(calls: readonly Call[], old: Opened, current: Opened): BrokenCall[] {
  const names = calls.map((_, index) => nameOfCall(index));
  const failingIn = ({ code, fileOf }: Opened, some: readonly string[]): string[] => {
    const files = new Set(code.errorsIn(some.map(fileOf)).map(({ file }) => file));
    return some.filter((name) => files.has(fileOf(name)));
  };
  const refused = failingIn(current, names);
  const neverTaken = failingIn(old, refused);
  const [before = [], after = []] = [old, current].map(({ code, fileOf }) => code.lastTypesIn(names.map(fileOf)));
  const comparer = new ResultComparer();
  const broken = calls.flatMap((call, index): BrokenCall[] => {
    const [name, was, is] = [nameOfCall(index), before[index], after[index]];
    if (refused.includes(name)) return neverTaken.includes(name) ? [] : [{ call, loss: undefined }];
    const losses = was && is ? comparer.lossesIn(was, is, call.result) : [];
    const isGuess = ({ after: type }: Loss): boolean => type === "unknown" && isGivenAny(call.source);
    return losses.filter((loss) => !isGuess(loss)).map((loss) => ({ call, loss }));
  });
  // One change shows in many calls, of which the first is the plainest.
  const keyOf = ({ call, loss }: BrokenCall): string =>
    loss ? `${loss.place} ${loss.before} ${loss.after}` : call.address.path.join(".") + call.place;
  return uniqueBy(broken, keyOf);
}

/** Compiles examples and calls against both versions. They share a program, as they have the compiler work out the same types. */
export function runTrials(
  examples: readonly Example[],
  calls: readonly Call[],
  before: Surface,
  after: Surface,
): TrialResults {
  const modules = [...examples, ...calls.map(({ source }, index) => ({ name: nameOfCall(index), source }))];
  if (modules.length === 0) return { examples: [], calls: [] };
  const opened = <Result>({ consumer }: Surface, use: (side: Opened) => Result): Result => {
    const fileOf = (name: string): string => consumer.fileNamed(name);
    const texts = new Map(modules.map(({ name, source }) => [fileOf(name), source]));
    return consumer.withModules(texts, (code) => use({ code, fileOf }));
  };
  return opened(before, (old) =>
    opened(after, (current) => ({
      examples: brokenExamples(examples, old, current),
      calls: brokenCalls(calls, old, current),
    })),
  );
}
