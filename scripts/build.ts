import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";

const started = Date.now();
const { status } = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
process.exitCode = status ?? 1;

await import("./bundle-cli.js");
await import("./embed-runtime.js");

// The disk cache holds only for the code that made it.
const sources = readdirSync("src", { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"));
const hash = createHash("sha256").update(readFileSync("package.json"));
for (const name of sources.sort()) hash.update(readFileSync(`src/${name}`));
writeFileSync("dist/embedded/build-id.txt", hash.update(readFileSync("dist/embedded/runtime.json")).digest("hex"));

// Stale files go last rather than all files first, so that a running test or watcher never finds `dist` empty.
for (const name of readdirSync("dist", { recursive: true, encoding: "utf8" })) {
  const stats = statSync(`dist/${name}`);
  if (stats.isFile() && stats.mtimeMs < started - 2000) rmSync(`dist/${name}`);
}
