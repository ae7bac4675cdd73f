import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { publint } from "publint";
import { beforeAll, describe, expect, test } from "vitest";
import { exists, folder, node, read, ROOT, run, STRICT_OPTIONS, tsc, write } from "../support/project.js";
import { copyOfRepository, expectSuccess, npm } from "./support.js";

const manifest = JSON.parse(read(ROOT, "package.json"));

function expectToServeAnApplication(specifier) {
  const dir = folder({
    "package.json": {
      name: "app",
      type: "module",
      devDependencies: { "@types/node": manifest.devDependencies["@types/node"] },
    },
    "tsconfig.json": { compilerOptions: STRICT_OPTIONS, include: ["src"] },
  });
  expectSuccess(npm(["install", "--save-dev", specifier], dir));
  expectSuccess(npm(["exec", "--no", "--", "typepact", "init"], dir));
  expectSuccess(npm(["run", "generate"], dir));
  const library = 'import { generate } from "typepact"; console.log((await generate({ check: true })).findings);';
  expect(expectSuccess(node(["--input-type=module", "--eval", library], dir)).stdout.trim()).toBe("[]");

  expectSuccess(npm(["uninstall", "typepact"], dir));
  for (const name of ["typepact", ...Object.keys(manifest.dependencies)])
    expect(exists(dir, `node_modules/${name}`), name).toBe(false);
  write(dir, {
    "src/main.ts": 'import { loadConfig } from "./config.gen.js";\nconsole.log(JSON.stringify(loadConfig()));\n',
    "config/default.json": { server: { host: "example.com" } },
  });
  expectSuccess(tsc(dir));
  const { stdout } = expectSuccess(node(["dist/main.js"], dir, { SERVER__PORT: "8080" }));
  expect(JSON.parse(stdout)).toEqual({ server: { host: "example.com", port: 8080 } });
}

describe("the tarball", () => {
  let tarball;
  beforeAll(() => {
    const dir = copyOfRepository(["LICENSE", ...manifest.files.filter((name) => !name.startsWith("!"))]);
    // `dist` is built already, and some versions of npm run `prepare` in spite of --ignore-scripts.
    write(dir, { "package.json": { ...manifest, scripts: {} } });
    expectSuccess(npm(["pack"], dir));
    tarball = path.join(dir, `${manifest.name}-${manifest.version}.tgz`);
  });

  test("passes publint", async () => {
    const { buffer } = new Uint8Array(fs.readFileSync(tarball));
    const { messages } = await publint({ pack: { tarball: buffer }, level: "warning" });
    expect(messages).toEqual([]);
  });

  test("serves an application that then runs without it", () => {
    expectToServeAnApplication(tarball);
  });
});

// npm installs every development dependency and builds the package, which can outlast the usual limit.
test("a git URL serves an application that then runs without it", { timeout: 300_000 }, () => {
  const isBuilt = (name) => [".git", "node_modules", "dist"].includes(name);
  const names = fs.readdirSync(ROOT).filter((name) => !isBuilt(name));
  const repository = copyOfRepository(names, (file) => path.basename(file) !== "node_modules");
  const settings = ["user.name=test", "user.email=test@example.com", "commit.gpgSign=false"].flatMap((s) => ["-c", s]);
  for (const args of [["init"], ["add", "."], ["commit", "--message", "Add the package"]])
    expectSuccess(run("git", [...settings, ...args], repository));
  expectToServeAnApplication(`git+${pathToFileURL(repository).href}`);
});
