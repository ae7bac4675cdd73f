import { expect, test } from "vitest";
import { createProject } from "../../src/testing/index.js";

const source = (members, body = "1") =>
  `/** @options db */\nexport interface Db {\n  ${members}\n}\nexport const helper = (): number => ${body};\n`;

async function load(project, env = {}) {
  const { loadConfig } = await project.import("src/config.gen.ts");
  return loadConfig({ dir: project.dir, env, argv: [] });
}

test("the loader compiles, reads its sources, and follows an edit to the type", async () => {
  using project = createProject(
    {
      "src/options.ts": source("host: string; /** @default 1 */ port: number"),
      "package.json": { type: "module", dependencies: { yaml: "*" } },
      "config/default.yaml": "db:\n  host: h\n",
    },
    { packages: ["yaml"] },
  );
  (await project.generate()).assertFindings();
  expect(project.compile()).toEqual([]);
  expect(await load(project, { DB__PORT: "2" })).toEqual({ db: { host: "h", port: 2 } });

  project.write({ "src/options.ts": source("host: string; /** @maximum 1 @default 1 */ port: number") });
  expect((await project.generate()).steps["config/loader"]).toBe("modified");
  await expect(load(project, { DB__PORT: "2" })).rejects.toMatchObject({ problems: [{ key: "db:port" }] });
});

test("an edit to a function body emits nothing again, and a faulty type leaves the loader working", async () => {
  using project = createProject({ "src/options.ts": source("/** @default 1 */ port: number") });
  await project.generate();
  project.write({ "src/options.ts": source("/** @default 1 */ port: number", "2") });
  expect((await project.generate()).steps).toMatchObject({ "config/loader": "cached", "config/schema": "cached" });

  project.write({ "src/options.ts": source("/** @minimum 2 @default 1 */ [|options-default-invalid|]port: number") });
  (await project.generate()).assertFindings();
  expect(await load(project)).toEqual({ db: { port: 1 } });
});
