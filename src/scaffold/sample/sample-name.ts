import path from "node:path";
import { TypepactError } from "../../core/errors.js";
import { formatOf } from "../../runtime/index.js";
import type { SampleName } from "./sample.js";

const TEMPLATE_WORD = "(?:example|sample|template|tmpl|tpl|dist)";
const TEMPLATE_MARK = new RegExp(`[._-]${TEMPLATE_WORD}(?=$|[._-])|^${TEMPLATE_WORD}[._-](?=.*\\.)`, "i");
const DOTENV_NAME = /(?:^|[._-])(?:dot)?env(?:$|[._-])/i;
const CODE_EXTENSION = /\.[cm]?[jt]sx?$/i;

export function sampleNameOf(file: string): SampleName {
  const name = path.posix.basename(file);
  const unmarked = name.replace(TEMPLATE_MARK, "");
  const format = formatOf(unmarked) ?? formatOf(name) ?? (DOTENV_NAME.test(name) ? "dotenv" : undefined);
  if (format === undefined || CODE_EXTENSION.test(name))
    throw new TypepactError(
      `${file}: the name does not say which format this is; give a .env file, such as .env.example, or one that ends in .json, .jsonc, .yaml, .yml, .toml or .ini`,
    );
  if (format !== "dotenv")
    return { file, format, copy: unmarked === name ? undefined : path.posix.join(path.posix.dirname(file), unmarked) };
  const isTemplate = new RegExp(`(?:^|[._-])${TEMPLATE_WORD}(?:$|[._-])`, "i").test(name);
  return { file, format, copy: isTemplate ? ".env" : undefined };
}
