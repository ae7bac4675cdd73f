import { asFault, SourceFault } from "../binder/problems.js";
import { textScalar, type RawScalar } from "../binder/raw.js";
import { report } from "../binder/report.js";
import type { Collector, KeyCursor, Supplier, Variable } from "../binder/state.js";
import { resolveVariable } from "../binder/variables.js";
import type { Origin } from "../../text/origin.js";
import { locate, readDecoded } from "./read-file.js";

const FILE_SUFFIX = "_FILE";

/** The value in a file of its own, less one final line end. */
export function readSecret(collector: Collector, file: string, key: KeyCursor, origin: Origin): RawScalar {
  const value = readDecoded(file).text.replace(/(\r\n?|\n)$/, "");
  const trimmed = value.trim();
  // Nobody can see a stray space in a hidden value. Text of several lines, such as a private key, may end as it likes.
  if (trimmed && trimmed !== value && !trimmed.includes("\n"))
    report(
      collector,
      key,
      "has white space around it, which is kept; remove it if it is not meant",
      origin,
      "config-secret-padded",
    );
  return textScalar(value);
}

function declaredKey(collector: Collector, name: string): KeyCursor | undefined {
  const key = resolveVariable(collector, name);
  return key?.unknown.length === 0 ? key.cursor : undefined;
}

/** The secret that a variable such as `DB__PASSWORD_FILE` points to, unless that is a key in its own right. */
export function pointedSecret(collector: Collector, name: string): KeyCursor | undefined {
  const key =
    name.endsWith(FILE_SUFFIX) &&
    !declaredKey(collector, name) &&
    declaredKey(collector, name.slice(0, -FILE_SUFFIX.length));
  return key && key.isSecret ? key : undefined;
}

function isSet({ value }: Variable): boolean {
  return value.kind !== "scalar" || value.text.trim() !== "";
}

function readingPointed(collector: Collector, supplier: Supplier, dir: string): Supplier {
  const expand: Supplier["expand"] = (write, scalar, key) => {
    if (supplier.expand?.(write, scalar, key) === false || write.value.kind !== "scalar") return false;
    const file = write.value.text.trim();
    try {
      write.value = readSecret(collector, locate(collector, dir, file), key, write);
    } catch (error) {
      const { id, message } = asFault(error);
      // What is long, or has several lines, is more likely the secret itself.
      throw new SourceFault(id, `is to be in ${/^[^\n]{1,255}$/.test(file) ? file : "a file"}, but ${message}`);
    }
    return true;
  };
  return { ...supplier, expand };
}

/** Makes `NAME_FILE` stand for `NAME`, with the text of the file that it names. */
export function secretFiles(collector: Collector, variables: readonly Variable[], dir = ""): Variable[] {
  const [others, pointers]: [Variable[], Variable[]] = [[], []];
  for (const variable of variables) {
    const key = pointedSecret(collector, variable.name);
    if (!key) others.push(variable);
    if (!key || !isSet(variable)) continue;
    const { supplier, nameOffset: offset = 0 } = variable;
    const name = variable.name.slice(0, -FILE_SUFFIX.length);
    if (variables.some((other) => other.name === name && isSet(other)))
      report(
        collector,
        key,
        `is set by ${name}, so this file is not read; keep one`,
        { source: supplier.source, offset },
        "config-input-skipped",
      );
    else pointers.push({ ...variable, name, supplier: readingPointed(collector, supplier, dir) });
  }
  return [...others, ...pointers];
}
