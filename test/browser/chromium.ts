import fs from "node:fs";
import path from "node:path";

export function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
  const candidates = (process.env.PATH ?? "")
    .split(path.delimiter)
    .flatMap((dir) => names.map((name) => path.join(dir, name)));
  const found = process.env.CHROME_BIN ?? candidates.find((file) => fs.existsSync(file));
  if (!found) throw new Error("Chromium is not on PATH; install it, or set CHROME_BIN");
  return found;
}
