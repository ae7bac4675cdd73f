import { expect, test } from "vitest";
import { application, read, typepact } from "../support/project.js";

const SOURCE = `/** @options */
export interface Env {
  /** @default true */
  SIGNUP_ENABLED: boolean;
  PORT?: number;
  /** @secret @formerly OLD_TOKEN @requires PORT */
  TOKEN?: string;
}
`;
const LAYERS = { config: { dotenv: [".env", ".env.{environment}", ".env.local"] } };

function run(args, files, env = {}) {
  const dir = application({ "src/options.ts": SOURCE, ...files });
  return { dir, ...typepact(args.split(" "), dir, env) };
}

test.each(["generate", "config check"])("%s notes the .env files that are not read", (command) => {
  const files = { ".env": "", ".env.local": "", ".env.test": "", ".env.sample": "", ".env.bak": "" };
  const { code, text } = run(command, files);
  expect([code, text.match(/^\S+(?=: notice)/gm)]).toEqual([0, [".env.local", ".env.test"]]);
  const some = run(command, { ...files, "typepact.json": { config: { dotenv: [".env", ".env.{environment}"] } } });
  expect(some.text.match(/^\S+(?=: notice)/gm)).toEqual([".env.local"]);
  expect(run(command, { ...files, "typepact.json": LAYERS }).text).not.toContain("notice");
});

test.each(["config check", "config check .env"])("%s points out a line one slip from a variable", (command) => {
  const { code, text } = run(command, { ".env": "SIGNUP_ENABLD=false\nSORT=1\nOTHER_TOOL=1\n" });
  expect([code, text.match(/warning: .*/g)]).toEqual([0, [expect.stringContaining("did you mean SIGNUP_ENABLED?")]]);
});

test("config check says when an environment has no file", () => {
  const files = { "typepact.json": LAYERS, "config/default.json": {}, ".env.production": "PORT=1" };
  expect(run("config check --environment prodution", files).text).toContain(
    "no file of its own; did you mean production?",
  );
  expect(run("config check --environment production", files).text).not.toContain("warning");
});

test("config check holds the rules across keys, but asks no single file for what another may give", () => {
  const files = { ".env": "TOKEN=t\n" };
  expect(run("config check", files)).toMatchObject({ code: 1, text: expect.stringContaining("TOKEN requires PORT") });
  expect(run("config check .env", files).code).toBe(0);
  expect(run("config check .env", { ".env": "TOKEN_FILE=/run/secrets/absent\n" }).code).toBe(0);
});

test("config migrate follows every .env file, NAME_FILE and $NAME, and shows no stray line", () => {
  const files = {
    "typepact.json": LAYERS,
    ".env": "OLD_TOKEN=a\nrest-of-a-secret\nCOPY=$OLD_TOKEN\n",
    ".env.local": "OLD_TOKEN_FILE=t\n",
  };
  expect(run("config migrate --dry-run", files).text).not.toContain("rest-of");
  const { dir } = run("config migrate", files);
  expect([read(dir, ".env"), read(dir, ".env.local")]).toEqual([
    "TOKEN=a\nrest-of-a-secret\nCOPY=$TOKEN\n",
    "TOKEN_FILE=t\n",
  ]);
});

test("generate warns of a key that a container's variable spells by chance", () => {
  const members =
    "hostname: string; username: string; LANG: string;\n/** @env SHELL */\nshell: string; mail: { host: string }";
  const { code, text } = run("generate", {
    "src/options.ts": `/** @options */\nexport interface Site {\n${members}\n}\n`,
  });
  expect([code, text.match(/warning: \w+/g)]).toEqual([0, ["warning: HOSTNAME", "warning: USERNAME"]]);
});

test("only a .env file is taken for a copy by the end of its name", () => {
  const { dir } = run("config migrate", {
    "typepact.json": LAYERS,
    ".env.old": "OLD_TOKEN=t\n",
    "config/old.json": { OLD_TOKEN: "t" },
    "config/app.schema.json": { OLD_TOKEN: "t" },
  });
  const kept = [".env.old", "config/old.json", "config/app.schema.json"].filter((file) =>
    read(dir, file).includes("OLD_TOKEN"),
  );
  expect(kept).toEqual([".env.old", "config/app.schema.json"]);
});
