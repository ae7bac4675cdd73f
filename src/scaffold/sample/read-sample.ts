import path from "node:path";
import { TypepactError } from "../../core/errors.js";
import { isDirectory, isFile, relativePath } from "../../core/paths.js";
import { DOCUMENT_PARSERS, parseNamingCause, readDecoded, SourceFault } from "../../runtime/index.js";
import { unifyLineEnds } from "../../text/decode.js";
import { describeOrigin, type Source } from "../../text/origin.js";
import { documentContent } from "./document-sample.js";
import { dotenvContent } from "./dotenv-sample.js";
import { sampleNameOf } from "./sample-name.js";
import type { Sample, SampleName } from "./sample.js";

function placingFaults<Result>(source: Source, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof SourceFault)) throw error;
    throw new TypepactError(`${describeOrigin({ source, offset: error.offset ?? 0 })}: ${error.message}`);
  }
}

export function parseSample(name: SampleName, written: string): Sample {
  const { file, format } = name;
  const text = unifyLineEnds(written);
  const source = { label: file, text };
  const content = placingFaults(source, () =>
    format === "dotenv"
      ? dotenvContent(text)
      : documentContent(text, format, parseNamingCause(DOCUMENT_PARSERS[format], text)),
  );
  if (content.entries.length === 0)
    throw new TypepactError(
      `${file} has no ${format === "dotenv" ? "variables" : "keys"} to draft from; give a file that has some, or run init without --from`,
    );
  return { ...name, ...content, source };
}

export function readSample(dir: string, named: string): Sample {
  const full = path.resolve(dir, named);
  const file = relativePath(dir, named);
  if (!isFile(full)) {
    const found = isDirectory(full) ? `${file || "."} is a directory` : `there is no file ${file} in ${dir}`;
    throw new TypepactError(`${found}; give --from the path of a .env, JSON, YAML, TOML or INI file`);
  }
  const name = sampleNameOf(file);
  return parseSample(name, placingFaults({ label: file }, () => readDecoded(full)).text);
}
