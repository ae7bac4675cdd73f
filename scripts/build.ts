import { spawnSync } from "node:child_process";
import { chmodSync, readdirSync, rmSync, statSync } from "node:fs";
import { buildSync } from "esbuild";

const started = Date.now();
const { status } = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
process.exitCode = status ?? 1;

// Node loads a few bundled chunks several times as fast as a hundred modules, which every command would wait for.
buildSync({
  entryPoints: ["src/cli/main.ts"],
  outdir: "dist/cli",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
});
chmodSync("dist/cli/main.js", 0o755);
await import("./embed-runtime.js");

// Stale files go last rather than all files first, so that a running test or watcher never finds `dist` empty.
for (const name of readdirSync("dist", { recursive: true, encoding: "utf8" })) {
  const stats = statSync(`dist/${name}`);
  if (stats.isFile() && stats.mtimeMs < started - 2000) rmSync(`dist/${name}`);
}
