import path from "node:path";
import { TypepactError } from "../../core/errors.js";
import { isDirectory, isFile, relativePath } from "../../core/paths.js";
import { placingFaults } from "../../core/read.js";
import { DOCUMENT_PARSERS, parseNamingCause, readDecoded } from "../../runtime/index.js";
import { unifyLineEnds } from "../../text/decode.js";
import { documentContent } from "./document-sample.js";
import { dotenvContent } from "./dotenv-sample.js";
import { sampleNameOf } from "./sample-name.js";
import type { Sample, SampleName } from "./sample.js";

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
