import { joinKey } from "../../keys/tokens.js";
import { errorCode } from "../../text/error-code.js";
import { fs, path } from "../built-ins.js";
import type { Collector } from "../collector.js";
import { textScalar } from "../formats/document.js";
import { SourceFault } from "../problems.js";
import { tokensOf, type KeyToken } from "../resolve-key.js";
import { isPresentFile, readDecoded } from "./files.js";
import { collectVariables, isOurs, variableTokens, type NamedText } from "./variables.js";

/** A directory that is not there has no secrets: the same code runs where none are mounted. */
export function secretFileNames(directory: string): string[] {
  try {
    // Kubernetes keeps its own `..data` entries beside the keys.
    return fs
      .readdirSync(directory)
      .filter((name) => !name.startsWith(".") && isPresentFile(path.join(directory, name)))
      .sort();
  } catch (error) {
    if (errorCode(error) === "ENOENT") return [];
    throw new SourceFault(
      "config-file-unreadable",
      `the directory cannot be read (${errorCode(error)}); check its path and permissions`,
    );
  }
}

/** Nobody can see a stray space in a hidden value. Text of several lines, such as a private key, may end as it likes. */
function isPadded(value: string): boolean {
  const trimmed = value.trim();
  return trimmed !== value && trimmed !== "" && !trimmed.includes("\n");
}

/** One file a key, named like the key's variable (the prefix may be left out) or like its flag. */
export function collectSecretsDir(collector: Collector, dir: string, secretsDir: string): void {
  const { definition, resolver } = collector;
  const tokensFor = (name: string): KeyToken[] | undefined =>
    [
      variableTokens(name, definition),
      variableTokens(name.toUpperCase(), definition),
      tokensOf({ text: name, style: "variable" }),
      tokensOf({ text: name, style: "dotted" }),
    ].find((tokens) => tokens && isOurs(resolver.resolve(tokens), "{", resolver));

  collector.collect({ label: secretsDir }, () => {
    const files = secretFileNames(path.resolve(dir, secretsDir))
      .filter(tokensFor)
      .flatMap((name): NamedText[] => {
        const source = { label: path.join(secretsDir, name).split(path.sep).join("/") };
        const text = collector.guard(source, () => readDecoded(path.resolve(dir, secretsDir, name)).text);
        if (text === undefined) return [];
        const value = text.replace(/(?:\r\n?|\n)$/, "");
        if (isPadded(value)) {
          const key = joinKey(resolver.resolve(tokensFor(name) ?? []).cursor.path);
          const message = `${key} has white space around it, which is kept as part of the value; remove it if it is not meant`;
          collector.problems.push({ id: "config-secret-padded", key, message, origin: { source, offset: 0 } });
        }
        return [{ name, value: textScalar(value), supplier: { source, isSecret: true } }];
      });
    collectVariables(collector, files, tokensFor);
  });
}
