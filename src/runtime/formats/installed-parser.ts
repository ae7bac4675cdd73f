import { SourceFault } from "../binder/problems.js";
import { nodePath } from "../sources/host.js";
import { unlessFailing } from "../sources/unless-failing.js";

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

/**
 * Finds a parser only once a file needs it, for a project that may run without the package.
 * `bundled` is a `require` written out in full, which some bundlers follow.
 */
export function installed<Parser>(name: string, bundled?: () => Parser): () => Parser {
  const beside = (): Parser =>
    globalThis.process.getBuiltinModule("node:module").createRequire(thisFile() ?? nodePath().resolve("index.js"))(
      name,
    );
  return () => {
    const parser = unlessFailing(() => bundled?.()) ?? unlessFailing(beside);
    if (parser !== undefined) return parser;
    throw new SourceFault(
      "config-parser-missing",
      `reading this file needs the ${name} package; run: npm install ${name}`,
    );
  };
}
