import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { application, read, typepact } from "../support/project.js";

const SOURCE = `
/** @options db */
export interface Db {
  /** @default 5432 */
  port: number;
  host?: string;
  /** @secret @formerly database:secret */
  password?: string;
  /** @formerly database:connectTimeout */
  timeoutMs?: number;
}
export interface Untagged { size: number }
`;
const project = (files) => application({ "src/options.ts": SOURCE, ...files });
const config = (dir, args, env = {}) => typepact(["config", ...args.split(" ")], dir, env);

describe("check", () => {
  test("places a fault in every format of file and of output", () => {
    const files = {
      "a.env": "\nDB__PORT=x\n",
      "a.ini": "[db]\nport = x\n",
      "a.json": '{\n"db": { "port": "x" } }',
      "a.toml": '[db]\nport = "x"\n',
      "a.yaml": "db:\n  port: x\n",
    };
    const dir = project(files);
    const check = (format) => config(dir, `check ${Object.keys(files).join(" ")} --format ${format}`);
    const places = ["a.env:2:10", "a.ini:2:8", "a.json:2:17", "a.toml:2:8", "a.yaml:2:9"];
    const text = check("text");
    expect([text.code, text.stdout.match(/a\.\w+:\d+:\d+/g)]).toEqual([1, places]);
    expect(
      JSON.parse(check("json").stdout).findings.map(({ place }) => `${place.file}:${place.line}:${place.column}`),
    ).toEqual(places);
    expect(check("github").stdout).toMatch(/^::error .*file=a\.ini,line=2,col=8/m);
    const [result] = JSON.parse(check("sarif").stdout).runs[0].results;
    expect(result.locations[0].physicalLocation.region).toMatchObject({ startLine: 2, startColumn: 10 });
  });

  test("--environment chooses the files, and --type the type", () => {
    const dir = project({ "config/production.yaml": "db:\n  prot: 1\n", "b.yaml": "size: big\n" });
    expect(config(dir, "check").code).toBe(0);
    expect(config(dir, "check --environment production")).toMatchObject({
      code: 1,
      stdout: expect.stringContaining("db:port"),
    });
    expect(config(dir, "check b.yaml --type src/options.ts#Untagged").stdout).toMatch(/b\.yaml:1:7.*size/);
  });
});

test("explain takes any spelling, and shows what was overridden", () => {
  const dir = project({ "config/default.toml": "[db]\nport = 1\n" });
  expect(config(dir, "explain DB__PORT", { DB__PORT: "2" }).stdout).toMatch(
    /db:port = 2 +DB__PORT\n +overrides 1 +config\/default\.toml:2:8/,
  );
  expect(config(dir, "explain db:prot")).toMatchObject({ code: 2, stderr: expect.stringContaining("db:port") });
});

test.each(["check", "explain", "explain --format json", "migrate --dry-run", "migrate --dry-run --format json"])(
  "%s shows no secret",
  (args) => {
    const dir = project({
      "config/default.json":
        '{ "database": { "secret": "hunter1" }, "db": { "host": "hunter1", "pasword": "hunter2" } }',
      "config/local.yaml": "# was hunter3\ndatabase:\n  secret: |\n    hunter3\n",
      ".env": "# OTHER_KEY=hunter4\nDATABASE__SECRET=hunter5\nTOKEN=hunter6\n",
    });
    const { text } = config(dir, args);
    expect(text).toContain("password");
    expect(text).not.toContain("hunter");
  },
);

describe("migrate", () => {
  const before = "# é\rdatabase:\r\n  connectTimeout: 9\n# end";
  const after = "# é\rdb:\r\n  timeoutMs: 9\n# end";

  test("keeps encodings and mixed line ends, and a second run changes nothing", () => {
    const encoders = [
      (text) => Buffer.from(`\uFEFF${text}`),
      (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
      (text) => Buffer.from(text, "utf16le").swap16(),
    ];
    const dir = project(Object.fromEntries(encoders.map((encode, n) => [`config/e${n}.yaml`, encode(before)])));
    expect(config(dir, "migrate").code).toBe(0);
    expect(encoders.map((_, n) => fs.readFileSync(path.join(dir, `config/e${n}.yaml`)))).toEqual(
      encoders.map((encode) => encode(after)),
    );
    expect(config(dir, "migrate")).toMatchObject({ code: 0, stdout: "" });
  });

  test("keeps the mode, the owner and every link to a file", () => {
    const dir = project({ "config/default.yaml": before });
    const [file, link] = ["default", "production"].map((name) => path.join(dir, `config/${name}.yaml`));
    fs.symlinkSync("default.yaml", link);
    fs.chmodSync(file, 0o640);
    if (process.getuid?.() === 0) fs.chownSync(file, 1234, 1234);
    const { mode, uid, gid } = fs.statSync(file);
    expect(config(dir, "migrate").code).toBe(0);
    expect(fs.statSync(file)).toMatchObject({ mode, uid, gid });
    expect([fs.readlinkSync(link), read(dir, "config/default.yaml")]).toEqual(["default.yaml", after]);
  });

  test.each([
    [
      "a conflict",
      { "config/default.ini": "[database]\nconnectTimeout=1\n[db]\ntimeoutMs=2\n" },
      "config/default.ini:4:1",
    ],
    [
      "a variable that a file reads",
      { ".env": "DATABASE__SECRET=x\n", "config/default.yaml": "db:\n  host: ${DATABASE__SECRET}\n" },
      "config/default.yaml:2:9",
    ],
  ])("%s is named, and nothing changes", (_, files, place) => {
    const dir = project(files);
    expect(config(dir, "migrate")).toMatchObject({ code: 1, text: expect.stringContaining(place) });
    expect(Object.keys(files).map((name) => read(dir, name))).toEqual(Object.values(files));
  });
});
