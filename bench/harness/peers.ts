import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { ROOT } from "./command.js";

const BENCH = path.join(ROOT, "bench");
const INSTALLED_LOCK = path.join(BENCH, "node_modules/.installed-lock");

function installPeers(): void {
  const lock = readFileSync(path.join(BENCH, "package-lock.json"), "utf8");
  if (existsSync(INSTALLED_LOCK) && readFileSync(INSTALLED_LOCK, "utf8") === lock) return;
  const npm = process.env["npm_execpath"];
  if (npm === undefined) throw new Error("the peers are not installed; run: npm run bench");
  console.error("Installing the peers");
  const args = [npm, "ci", "--ignore-scripts", "--prefer-offline", "--loglevel=error"];
  // All that npm prints goes to stderr, so that stdout is only the table.
  const { status } = spawnSync(process.execPath, args, { cwd: BENCH, stdio: ["ignore", 2, 2] });
  if (status !== 0) throw new Error("npm could not install the peers in bench/");
  writeFileSync(INSTALLED_LOCK, lock);
}

/** A package of `bench/package.json`, installed when first asked for. */
export function peer(name: string): { readonly dir: string; readonly label: string } {
  installPeers();
  const dir = path.join(BENCH, "node_modules", name);
  const { version }: { version: string } = JSON.parse(readFileSync(path.join(dir, "package.json"), "utf8"));
  return { dir, label: `${name} ${version}` };
}
