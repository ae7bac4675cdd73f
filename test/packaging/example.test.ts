import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { read, ROOT, tsc, typepact } from "../support/project.js";
import { copyOfRepository, expectSuccess, npm } from "./support.js";

const EXAMPLE = "examples/service";

/** The example as a fresh clone has it after `npm ci`. */
function freshClone() {
  const isCommitted = (file) => !/\.gen\.ts$|^(node_modules|dist|data|\.env|local\.\w+)$/.test(path.basename(file));
  const root = copyOfRepository(["package.json", EXAMPLE, "examples/options-diagram"], isCommitted);
  for (const name of ["dist", "node_modules"]) fs.symlinkSync(path.join(ROOT, name), path.join(root, name), "junction");
  return { root, dir: path.join(root, EXAMPLE) };
}

test("the demo shows a good and a rejected load", () => {
  const { stdout } = expectSuccess(npm(["run", "demo"], freshClone().root));
  const [, generated, good, rejected] = stdout.replace(/^ *\$ .*$/gm, "").split(/^\d\. /m);
  expect(generated).toContain("src/config.gen.ts");
  for (const text of ["port: 9000", "bodySize: 1048576", "requestTimeout: 10000", "kind: 'disk'"])
    expect(good).toContain(text);
  for (const key of ["server:port", "server:limits:requestTimeout", "auth:token", "storage:directory"])
    expect(rejected).toContain(key);
  expect(good + rejected).not.toMatch(/hunter2|correct-horse/);
});

test("the committed generated files are current", () => {
  const { dir } = freshClone();
  expectSuccess(typepact(["generate"], dir));
  for (const file of ["docs/configuration.md", "docs/options-diagram.md", "config.schema.json", ".env.example"])
    expect(read(ROOT, `${EXAMPLE}/${file}`), `${file} is stale; run: npm run demo`).toBe(read(dir, file));
});

test("the service compiles and obeys its configuration", async () => {
  const { dir } = freshClone();
  expectSuccess(typepact(["generate"], dir));
  expectSuccess(tsc(dir));
  const token = "a-token-for-this-test";
  const service = spawn(process.execPath, ["dist/main.js", "--server.limits.body-size=8"], {
    cwd: dir,
    env: { PORT: "0", AUTH__TOKEN: token },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(service, "exit");
  onTestFinished(async () => {
    service.kill();
    await exited;
  });
  const greeting = String(await Promise.race([once(service.stdout, "data"), exited]));
  expect(greeting).toMatch(/^Listening on http:\/\/127\.0\.0\.1:\d+/);

  const url = `${greeting.trim().split(" ").at(-1)}/notes/today`;
  const put = async (body, bearer) =>
    (await fetch(url, { method: "PUT", body, headers: { authorization: `Bearer ${bearer}` } })).status;
  expect(await put("milk", "another")).toBe(401);
  expect(await put("milk and bread", token)).toBe(413);
  expect(await put("milk", token)).toBe(204);
  expect(await (await fetch(url)).text()).toBe("milk");
});
