import type * as Toml from "smol-toml";
import type * as Yaml from "yaml";
import { path } from "../built-ins.js";
import { SourceFault } from "../problems.js";

interface ParserPackages {
  yaml: typeof Yaml;
  "smol-toml": typeof Toml;
}

/** Written out in full, so that a bundler can see the names and take the packages along. */
const REQUIRE_PARSER: { [Name in keyof ParserPackages]: () => ParserPackages[Name] | undefined } = {
  yaml: () => {
    try {
      return require("yaml");
    } catch {
      return undefined;
    }
  },
  "smol-toml": () => {
    try {
      return require("smol-toml");
    } catch {
      return undefined;
    }
  },
};

/** `import.meta.url` does not compile as CommonJS, and ES modules lack `__filename`; the stack has it in both. */
function thisFile(): string | undefined {
  const format = Object.getOwnPropertyDescriptor(Error, "prepareStackTrace");
  const limit = Error.stackTraceLimit;
  let file: string | undefined;
  try {
    Error.stackTraceLimit = 1;
    Error.prepareStackTrace = (_, [site]) => (file = site?.getFileName() ?? undefined);
    return new Error().stack === undefined ? undefined : file;
  } finally {
    Error.stackTraceLimit = limit;
    if (format) Object.defineProperty(Error, "prepareStackTrace", format);
    else Reflect.deleteProperty(Error, "prepareStackTrace");
  }
}

function requireFrom<Name extends keyof ParserPackages>(file: string, name: Name): ParserPackages[Name] | undefined {
  try {
    return process.getBuiltinModule("node:module").createRequire(file)(name);
  } catch {
    return undefined;
  }
}

/** Loads the application's own copy of a parser, only once a file needs it. */
export function loadParser<Name extends keyof ParserPackages>(name: Name): ParserPackages[Name] {
  const parser = REQUIRE_PARSER[name]() ?? requireFrom(thisFile() ?? path.resolve("index.js"), name);
  if (parser !== undefined) return parser;
  throw new SourceFault(
    "config-parser-missing",
    `reading this file needs the ${name} package; run: npm install ${name}`,
  );
}
