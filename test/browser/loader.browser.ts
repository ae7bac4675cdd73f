import path from "node:path";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { application, typepact } from "../support/project.js";
import { findChromium } from "./chromium.js";

test("a loader of variables alone runs in a page", async () => {
  const dir = application({
    "typepact.json": { config: { files: [], dotenv: false, arguments: false } },
    "src/options.ts": "/** @options */\nexport interface Env { API: URL; LIMIT: number; TAGS: string[] }\n",
  });
  expect(typepact(["generate"], dir).code).toBe(0);
  const entryPoints = [path.join(dir, "src/config.gen.ts")];
  const [{ text }] = buildSync({ entryPoints, bundle: true, globalName: "loader", write: false }).outputFiles;
  const browser = await chromium.launch({ executablePath: findChromium() });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ content: text });

  const loaded = (env) => page.evaluate(`JSON.stringify(loader.loadConfig({ env: ${JSON.stringify(env)} }))`);
  expect(await loaded({ API: "https://a.example", LIMIT: "2", TAGS: "a,b", DEV: true })).toBe(
    '{"API":"https://a.example/","LIMIT":2,"TAGS":["a","b"]}',
  );
  await expect(loaded({ LIMIT: "many" })).rejects.toThrow("3 problems");
});
