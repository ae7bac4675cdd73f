import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { projectNpmrc } from "../../core/npm.js";
import { compareText } from "../../core/strings.js";
import { unlessFaulty } from "./cache.js";

type Setting = readonly [name: string, value: string];

/** They decide who may fetch, and not what is fetched. CI services make new ones for each run. */
const CREDENTIAL = /(^|:)(_auth|_authtoken|_password|username|email|otp|key|keyfile|cert|certfile)$/i;

/** `npm run` sets many more, which differ from one project to the next. */
const DECIDING_VARIABLE = /registry|^(tag|install-strategy)$/;

function expanded(text: string): string {
  return text.replace(/\$\{([^${}?]+)\??\}/g, (written, name: string) => process.env[name] ?? written);
}

function settingsIn(file: string | undefined): Setting[] {
  const text = file === undefined ? "" : (unlessFaulty(() => readFileSync(file, "utf8")) ?? "");
  return text.split(/[\r\n]+/).flatMap((line): Setting[] => {
    const [name = "", ...value] = expanded(line).split("=");
    const isSetting = /^\s*[^\s#;]/.test(name) && !CREDENTIAL.test(name.trim());
    return isSetting ? [[name.trim(), value.join("=").trim()]] : [];
  });
}

function variables(): Setting[] {
  return Object.entries(process.env)
    .flatMap(([variable, value]): Setting[] => {
      const name = /^npm_config_(.+)/i.exec(variable)?.[1]?.toLowerCase().replaceAll("_", "-");
      return name && value ? [[name, expanded(value)]] : [];
    })
    .sort(([a], [b]) => compareText(a, b));
}

/** The path that the first setting of a name gives, or else the usual one. */
function pathIn(settings: readonly Setting[], name: string, usual: string): string {
  const written = settings.find(([own]) => own === name)?.[1] ?? usual;
  return written.replace(/^(["'])(.*)\1$/, "$2").replace(/^~(?=[\\/])/, () => unlessFaulty(homedir) ?? "~");
}

function usualPrefix(): string {
  const { PREFIX, APPDATA = "" } = process.env;
  if (PREFIX) return PREFIX;
  return process.platform === "win32" ? path.join(APPDATA, "npm") : path.dirname(path.dirname(process.execPath));
}

/**
 * The settings that may decide what npm fetches for a project, without credentials. npm itself would take longer to
 * tell than the cache saves. One too many costs only a fetch.
 */
export function decidingSettings(project: string): Setting[][] {
  const ofEnvironment = variables();
  const ofProject = settingsIn(projectNpmrc(project));
  const ofUser = settingsIn(pathIn([...ofEnvironment, ...ofProject], "userconfig", "~/.npmrc"));
  const earlier = [...ofEnvironment, ...ofProject, ...ofUser];
  const usualGlobal = path.join(pathIn(earlier, "prefix", usualPrefix()), "etc", "npmrc");
  const ofMachine = settingsIn(pathIn(earlier, "globalconfig", usualGlobal));
  return [ofEnvironment.filter(([name]) => DECIDING_VARIABLE.test(name)), ofProject, ofUser, ofMachine];
}
