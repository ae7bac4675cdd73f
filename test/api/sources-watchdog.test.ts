import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { withSurface } from "../../src/api/open-packages.js";
import { changesAt, optionsAt } from "../support/packages.js";
import { folder, ROOT } from "../support/project.js";

const PACKAGE = { "package.json": { name: "lib" }, "index.d.ts": "export declare const a: 1;" };

test("the deadline ends work that would never end", async () => {
  const endless = withSurface(".", optionsAt(folder(PACKAGE), { timeoutSeconds: 0.5 }), ({ program }) => {
    for (;;) program.global("Array");
  });
  await expect(endless).rejects.toThrow("too costly to read: the compiler was stopped at the deadline of 0.5 seconds");
});

test("a comparison past its deadline is undecided", async () => {
  const version = (type) => {
    const functions = Array.from(
      { length: 5000 },
      (_, index) => `export declare function f${index}(a: ${type}): void;`,
    );
    return folder({ ...PACKAGE, "index.d.ts": functions.join("\n") });
  };
  expect(await changesAt(version("string"), ".", version("1"), { timeoutSeconds: 0.001 })).toEqual([
    expect.stringContaining("too costly to compare"),
  ]);
});

test.skipIf(process.platform === "win32").each(["SIGINT", "SIGTERM"])("%s leaves nothing behind", async (signal) => {
  const temporary = folder();
  const script = `
    import { withSurface } from "${pathToFileURL(path.join(ROOT, "dist/api/open-packages.js")).href}";
    await withSurface(".", ${JSON.stringify(optionsAt(folder(PACKAGE)))}, ({ program }) => {
      console.log("working");
      for (;;) program.global("Array");
    });`;
  const child = spawn(process.execPath, ["--input-type=module", "-e", script], { env: { TMPDIR: temporary } });
  await once(child.stdout, "data");
  expect(fs.readdirSync(temporary)).toHaveLength(1);
  child.kill(signal);
  // The compiler and the watchdog share its stderr, so that closes only once both are gone.
  expect(await once(child, "close")).toEqual([null, signal]);
  expect(fs.readdirSync(temporary)).toEqual([]);
});
