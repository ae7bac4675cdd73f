import { expect, test } from "vitest";
import { application, folder, typepact, write } from "../support/project.js";

const OPTIONS = "/** @options db */\nexport interface Db {\n  /** The port. */\n  port: number;\n}\n";

function check(dir) {
  const { code, stdout } = typepact(["check", "--format", "json"], dir);
  const { checks, findings } = JSON.parse(stdout);
  const ran = checks.filter(({ outcome }) => outcome !== "skipped");
  return {
    code,
    ids: findings.map(({ id }) => id).sort(),
    ...Object.fromEntries(ran.map(({ name, outcome }) => [name, outcome])),
  };
}

test("a project to which nothing applies passes", () => {
  expect(check(application({ "src/index.ts": "export {};" }))).toEqual({ code: 0, ids: [] });
});

test("one run reports what every check finds", () => {
  const dir = application({
    "package.json": { name: "app", type: "module", exports: "./dist/index.js" },
    "src/index.ts": "/** One. */\nexport const one = 1;",
    "src/options.ts": OPTIONS,
    "config/production.json": { db: { port: "${DB_PORT}" } },
    "typepact.json": { check: { coverage: true } },
  });
  typepact(["generate"], dir);
  typepact(["api", "report"], dir);
  const all = (outcome) => ({
    "generated-files": outcome,
    configuration: outcome,
    "api-report": outcome,
    "api-coverage": outcome,
  });
  expect(check(dir)).toEqual({ code: 0, ids: [], ...all("passed") });

  write(dir, {
    "src/index.ts": "export const two = 2;",
    ".env.example": null,
    "config/staging.json": { db: { prot: 1 } },
  });
  const ids = ["api-report-stale", "api-undocumented", "config-key-unknown", "generated-file-stale"];
  expect(check(dir)).toEqual({ code: 1, ids, ...all("failed") });

  write(dir, { "package.json": { name: "app", type: "module" }, "src/index.ts": null });
  expect(check(dir)).toMatchObject({ code: 2, "api-report": "blocked", configuration: "failed" });
});

test("one cause that blocks several checks is told once", () => {
  const dir = application({ "src/index.ts": "export {};", "tsconfig.json": { extends: "not-installed" } });
  expect(check(dir)).toEqual({ code: 2, ids: ["check-blocked"], "generated-files": "blocked", unions: "blocked" });
});

test("at the root of a workspace, commands point to --all", () => {
  const dir = folder({
    "package.json": { private: true, workspaces: ["{apps,libs}/*-*-kit"] },
    "libs/a-b-kit/package.json": { name: "a" },
    "libs/a-kit/package.json": { name: "b" },
  });
  expect(check(dir)).toEqual({ code: 0, ids: ["workspace-packages-skipped"] });
  expect(typepact(["api", "diff"], dir)).toMatchObject({ code: 2, stderr: expect.stringContaining("add --all") });
  expect(typepact(["check", "--all"], dir)).toMatchObject({ stdout: "", stderr: "No check applies to any package.\n" });
  expect(JSON.parse(typepact(["check", "--all", "--format", "json"], dir).stdout)).toMatchObject({
    packages: [{ dir: "libs/a-b-kit" }],
    findings: [],
  });
});
