import { createReadStream, mkdirSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { ReadEntry } from "tar";
import { messageOf, TypepactError } from "../../core/errors.js";
import { isUnpacked, SCRIPT, SCRIPT_LIMITS, type PackageFiles } from "./package-files.js";

const MB = 2 ** 20;

export const TARBALL_LIMITS = { packedBytes: 256 * MB, unpackedBytes: 1024 * MB, entries: 200_000 };

/** The path below the tarball's top folder; nothing if it leads elsewhere, on any operating system. */
function belowTop(name: string): string | undefined {
  const parts = name.split(/[\\/]/).filter((part) => part !== "");
  if (/^([\\/]|[a-z]:)/i.test(name) || parts.includes("..")) return undefined;
  return parts.slice(parts[0] === "." && parts[1] === "package" ? 2 : 1).join("/");
}

function linkLeaves({ type, linkpath = "" }: ReadEntry, name: string): boolean {
  if (type === "Link") return belowTop(linkpath) === undefined;
  const target = path.posix.join(path.posix.dirname(name), linkpath.replaceAll("\\", "/"));
  return type === "SymbolicLink" && (/^([\\/]|[a-z]:)/i.test(linkpath) || /^\.\.(\/|$)/.test(target));
}

/** Unpacks the types and the README, and gives all files. Links are left out, as npm leaves them out. */
export async function unpack(
  file: string,
  target: string,
  label: string,
  limits = TARBALL_LIMITS,
): Promise<PackageFiles> {
  const refusal = (reason: string): TypepactError =>
    new TypepactError(`${label} ${reason}; name a tarball that "npm pack" made, or the package's directory`);
  if (statSync(file).size > limits.packedBytes) throw refusal(`is larger than ${limits.packedBytes / MB} MB`);
  let bytes = 0;
  let entries = 0;
  let scriptBytes = 0;
  const files = new Map<string, Buffer | undefined>();
  const hasRoomForScript = (size: number): boolean =>
    size <= SCRIPT_LIMITS.eachBytes && (scriptBytes += size) <= SCRIPT_LIMITS.packedBytes;
  /** Gives the name of an entry whose content is wanted. */
  const take = (entry: ReadEntry): string | undefined => {
    const name = belowTop(entry.path);
    if (name === undefined) throw refusal(`has a path that leaves its folder, ${JSON.stringify(entry.path)}`);
    if (linkLeaves(entry, name))
      throw refusal(
        `has a link that leaves its folder, ${JSON.stringify(entry.path)} to ${JSON.stringify(entry.linkpath)}`,
      );
    if ((bytes += entry.size) > limits.unpackedBytes)
      throw refusal(`unpacks to more than ${limits.unpackedBytes / MB} MB`);
    if (++entries > limits.entries) throw refusal(`has more than ${limits.entries} entries`);
    if (!entry.type.endsWith("File")) return undefined;
    files.set(name, undefined);
    return isUnpacked(name) || (SCRIPT.test(name) && hasRoomForScript(entry.size)) ? name : undefined;
  };

  // It is slow to load, and a version from the cache has no use for it.
  const { Parser } = await import("tar");
  mkdirSync(target, { recursive: true });
  const input = createReadStream(file);
  await new Promise<void>((resolve, reject) => {
    const parser = new Parser({ strict: true });
    let hasFailed = false;
    const fail = (error: unknown): void => {
      hasFailed = true;
      input.destroy();
      reject(error instanceof TypepactError ? error : refusal(`cannot be unpacked (${messageOf(error)})`));
    };
    const guarded = (step: () => void): void => {
      try {
        if (!hasFailed) step();
      } catch (error) {
        fail(error);
      }
    };
    const read = (entry: ReadEntry): void => {
      const name = take(entry);
      if (name === undefined) return entry.resume();
      const chunks: Buffer[] = [];
      const keep = (): void => {
        const content = Buffer.concat(chunks);
        files.set(name, content);
        if (!isUnpacked(name)) return;
        const destination = path.join(target, name);
        mkdirSync(path.dirname(destination), { recursive: true });
        writeFileSync(destination, content);
      };
      entry.on("end", () => guarded(keep)).on("data", (chunk) => chunks.push(chunk));
    };
    parser.on("entry", (entry: ReadEntry) => guarded(() => read(entry)));
    parser.on("error", fail).on("end", resolve);
    input.on("error", fail).on("end", () => guarded(() => parser.end()));
    input.on("data", (chunk) => guarded(() => parser.write(Buffer.from(chunk))));
  });
  return files;
}
