import path from "node:path";
import { dotenvFiles } from "../config/model/sources.js";
import { USUAL_PATHS } from "../config/outputs.js";
import { checkParserPackages } from "../config/parser-packages.js";
import { hasMarker } from "../core/marker.js";
import { readBytesIfPresent } from "../core/read.js";
import { listWords, withLineFeeds } from "../core/strings.js";
import { candidateFiles, formatOf } from "../runtime/index.js";
import { SETTINGS_FILE, settingsFiles } from "../settings/read-settings.js";
import { explainConfig } from "../settings/settings.gen.js";
import type { ConfigSettings } from "../settings/settings.js";
import type { SampleName } from "./sample/sample.js";
import { scaffoldEdit, type Plan } from "./scaffold.js";
import { withConfigSetting, type SettingValue } from "./settings-text.js";

const USUAL_DOTENV = [".env", ".env.{environment}", ".env.local", ".env.{environment}.local"];

/** A file named after one of these is for that environment alone, and must not be read in the others. */
const ENVIRONMENTS = ["development", "dev", "production", "prod", "staging", "stage", "test", "qa"];

interface SettingPlan {
  readonly value?: SettingValue | undefined;
  readonly notices?: readonly string[];
}

function isRead(file: string, patterns: readonly string[]): boolean {
  const files = ENVIRONMENTS.flatMap((environment) => candidateFiles(patterns, environment));
  return files.some((candidate) => path.posix.normalize(candidate) === file);
}

/** Also where the setting says what the default says. */
function isDotenvSet(dir: string): boolean {
  const { values } = explainConfig({ dir, files: settingsFiles(dir), env: {}, argv: [] });
  return values.some(({ key, origin }) => key.startsWith("config:dotenv") && origin !== "default");
}

function planDotenv(dir: string, settings: ConfigSettings, sample?: SampleName): SettingPlan {
  const inUse = sample?.format === "dotenv" && sample.copy === undefined ? sample.file : undefined;
  if (!isDotenvSet(dir))
    return { value: inUse === undefined || isRead(inUse, USUAL_DOTENV) ? USUAL_DOTENV : [inUse, ...USUAL_DOTENV] };
  if (inUse === undefined || isRead(inUse, dotenvFiles(settings))) return {};
  return { notices: [`the loader does not read ${inUse}; add it to config.dotenv in ${SETTINGS_FILE}`] };
}

function planFiles(dir: string, { files }: ConfigSettings, sample?: SampleName): SettingPlan {
  if (sample === undefined || sample.format === "dotenv") return {};
  const { file, format, copy } = sample;
  // The loader goes by a file's last extension, so of config.yaml.example it can read only the copy.
  const added = [file, copy ?? []].flat().filter((name) => formatOf(name) === format && !isRead(name, files));
  const notices = checkParserPackages(dir, [file]).map(({ message }) => `${file}: ${message}`);
  const environments = ENVIRONMENTS.filter((name) => candidateFiles(files, name).includes(file));
  if (environments.length === 1) notices.push(`${file} is read only when NODE_ENV is ${environments.join()}`);
  if (copy !== undefined && formatOf(copy) === format)
    notices.push(
      added.includes(file)
        ? `${file} is read beneath ${copy}; take it out of config.files if its values are only examples`
        : `the loader reads ${copy}; copy ${file} there`,
    );
  return { value: added.length > 0 ? [...added, ...files] : undefined, notices };
}

function planEnvExample(dir: string, { envExample }: ConfigSettings): SettingPlan {
  const file = USUAL_PATHS.envExample;
  const bytes = envExample === true ? readBytesIfPresent(path.join(dir, file), file) : undefined;
  if (bytes === undefined || hasMarker(withLineFeeds(bytes.toString()))) return {};
  const notice = `${file} is kept as you wrote it; to have it generated, delete it and config.envExample in ${SETTINGS_FILE}`;
  return { value: false, notices: [notice] };
}

/** The settings for a project's first options type. One that has a loader already must not start to read more files. */
export function addConfigSettings(dir: string, config: ConfigSettings, sample?: SampleName): Plan {
  const plans = Object.entries({
    files: planFiles(dir, config, sample),
    dotenv: planDotenv(dir, config, sample),
    envExample: planEnvExample(dir, config),
  });
  const changes = plans.flatMap(([name, { value }]) => (value === undefined ? [] : [{ name, value }]));
  const names = changes.map(({ name }) => `config.${name}`);
  const edit = (before = ""): string =>
    changes.reduce((text, { name, value }) => withConfigSetting(text, name, value), before);
  return {
    scaffolds: changes.length === 0 ? [] : scaffoldEdit(dir, SETTINGS_FILE, `set ${listWords(names, "and")}`, edit),
    notices: plans.flatMap(([, { notices = [] }]) => notices),
  };
}
