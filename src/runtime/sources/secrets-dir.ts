import { fs, path } from "../built-ins.js";
import type { Collector } from "../collector.js";
import { decodeText } from "../formats/decode.js";
import { textScalar } from "../formats/document.js";
import { SourceFault } from "../problems.js";
import { tokensOf, type KeyToken } from "../resolve-key.js";
import { errorCode, isPresentFile, readBytes } from "./files.js";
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
        const text = collector.guard(source, () => decodeText(readBytes(path.resolve(dir, secretsDir, name))).text);
        return text === undefined
          ? []
          : [{ name, value: textScalar(text.replace(/\r?\n$/, "")), supplier: { source, isSecret: true } }];
      });
    collectVariables(collector, files, tokensFor);
  });
}
