import { draftOptions } from "../../src/scaffold/draft/draft-options.js";
import { parseSample } from "../../src/scaffold/sample/read-sample.js";
import { sampleNameOf } from "../../src/scaffold/sample/sample-name.js";
import { linesOf, loadWith, readEach } from "../config/model-support.js";
import { folder } from "../support/project.js";

export const draft = (file, text, envPrefix?) => draftOptions(parseSample(sampleNameOf(file), text), envPrefix);

/** The members of a draft, on one line and without the stars that continue a comment. */
export const membersOf = (source) =>
  source
    .replace(/^[^]*?export interface AppOptions \{|\}\n$/g, "")
    .replace(/^ *\*(?!\/)/gm, "")
    .replace(/\s+/g, " ")
    .trim();

/** Drafts from each `[file, text]` and reads all drafts with one start of the compiler. */
export function draftEach(samples) {
  const drafts = samples.map(([file, text, envPrefix]) => draft(file, text, envPrefix));
  return readEach(drafts.map(({ text }) => text)).map((modelWith, index) => {
    const [file, text, envPrefix] = samples[index];
    const { model, findings } = modelWith({ envPrefix });
    const isDotenv = sampleNameOf(file).format === "dotenv";
    const load = (env = {}) => {
      const warnings = [];
      const dir = folder({ [isDotenv ? ".env" : file]: text });
      const onWarning = ({ message }) => warnings.push(message);
      return { config: loadWith(model, undefined, { dir, files: isDotenv ? [] : [file], env, onWarning }), warnings };
    };
    return { ...drafts[index], model, findings: linesOf(findings), load };
  });
}
