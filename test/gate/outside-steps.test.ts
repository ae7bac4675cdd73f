import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { commit, git, repository } from "../support/git.js";
import { installed, KEEP, library, released, typepactJson } from "../support/library.js";
import { folder, node, read, ROOT, typepact, write } from "../support/project.js";

// The invariant: whichever outside step fails, no gate passes on a package that has a break.

const GATES = [["api", "diff", "--fail-on", "major"], ["check"], ["release", "--write"]];

const broken = () => released(library(), { "src/index.ts": KEEP });

/** `release --write` may exit with 0 only if it has raised the major version. */
function expectNoPass(dir, run) {
  for (const gate of GATES) {
    const { code, text } = run(gate);
    const isRaised = gate[0] === "release" && read(dir, "package.json").includes('"2.0.0"');
    expect(code !== 0 || isRaised, `${gate.join(" ")}: ${text}`).toBe(true);
    expect(text).not.toMatch(/fault in typepact|\n\s+at /);
    if (isRaised) git(dir, "checkout", "--quiet", "package.json");
  }
}

const expectBlocked = (dir, message, env = {}) => {
  for (const gate of GATES)
    expect(typepact(gate, dir, env), gate.join(" ")).toMatchObject({ code: 2, text: expect.stringMatching(message) });
  expect(git(dir, "diff", "--name-only")).not.toContain("package.json");
};

/** A folder with a program of this name, to put first on the PATH. */
function shim(name, script) {
  const dir = folder({ [name]: `#!/bin/sh\n${script}\n` });
  fs.chmodSync(path.join(dir, name), 0o755);
  return { PATH: `${dir}${path.delimiter}${process.env["PATH"]}` };
}

/** Runs the command line after a script that sets a fault up. */
function withFault(script) {
  const preload = path.join(
    folder({ "fault.cjs": `${script}\nrequire("node:module").syncBuiltinESMExports();` }),
    "fault.cjs",
  );
  return (args, dir, env = {}) => node(["--require", preload, path.join(ROOT, "dist/bin/main.js"), ...args], dir, env);
}

test("with nothing broken, each gate sees the break", () => {
  const dir = broken();
  expect(GATES.map((gate) => typepact(gate, dir).code)).toEqual([1, 1, 0]);
  expect(read(dir, "package.json")).toContain('"2.0.0"');
});

describe.skipIf(process.platform === "win32")("git", () => {
  const real = process.platform === "win32" ? "" : execFileSync("sh", ["-c", "command -v git"]).toString().trim();

  test.each(GATES.map((gate) => [gate.join(" "), gate]))(
    "fails at each call of %s in turn",
    { timeout: 180_000 },
    (_, gate) => {
      const dir = broken();
      const env = shim(
        "git",
        `echo >> "$CALLS"\nif [ "$(wc -l < "$CALLS")" -eq "$FAIL_AT" ]; then echo "fatal: out of order" >&2; exit 128; fi\nexec "${real}" "$@"`,
      );
      let failures = 0;
      for (let call = 1; ; call++) {
        const calls = folder();
        const { code, text } = typepact(gate, dir, { ...env, CALLS: path.join(calls, "log"), FAIL_AT: String(call) });
        const isRaised = read(dir, "package.json").includes('"2.0.0"');
        expect(code !== 0 || isRaised, `call ${call}: ${text}`).toBe(true);
        git(dir, "checkout", "--quiet", ".");
        failures += Number(code === 2);
        if (read(calls, "log").length < call) break;
      }
      expect(failures).toBeGreaterThan(5);
    },
  );

  test("refuses the repository", () => {
    const env = { GIT_TEST_ASSUME_DIFFERENT_OWNER: "1", GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1" };
    expectBlocked(broken(), /dubious ownership/, env);
  });

  test("is not installed", () => expectBlocked(broken(), /git cannot be started/, { PATH: folder() }));

  const objectOf = (dir, name) => git(dir, "rev-parse", name).replace(/^../, ".git/objects/$&/");
  test.each([
    ["HEAD", () => ({ ".git/HEAD": "nonsense" })],
    ["the branch", () => ({ ".git/refs/heads/main": "nonsense" })],
    ["the tag", () => ({ ".git/refs/tags/v1.0.0": "nonsense" })],
    ["the commit of HEAD", (dir) => ({ [objectOf(dir, "HEAD")]: null })],
    ["the commit of the tag", (dir) => ({ [objectOf(dir, "v1.0.0")]: null })],
    ["an old source", (dir) => ({ [objectOf(dir, "v1.0.0:src/index.ts")]: null })],
    ["the old manifest", (dir) => ({ [objectOf(dir, "v1.0.0:package.json")]: null })],
  ])("finds %s damaged", (_, damage) => {
    const dir = released(library({ manifest: { private: true } }), { "src/index.ts": KEEP });
    write(dir, damage(dir));
    expect(GATES.map((gate) => typepact(gate, dir).code)).toEqual([2, 2, 2]);
  });

  test("has a shallow clone, which only an application may pass", () => {
    const shallowCloneOf = (dir) => {
      const clone = folder();
      git(clone, "clone", "--quiet", "--depth=1", pathToFileURL(dir).href, ".");
      return clone;
    };
    const workspace = {
      "package.json": { workspaces: ["lib"] },
      ...library({ manifest: { private: true }, folder: "lib/" }),
    };
    const clone = shallowCloneOf(released(workspace, { "lib/src/index.ts": KEEP }));
    expectBlocked(path.join(clone, "lib"), /too shallow/);
    expect(typepact(["api", "diff", "--all", "--fail-on", "major"], clone).code).toBe(2);

    const application = shallowCloneOf(released({ "package.json": { name: "app", private: true, version: "1.0.0" } }));
    const { code, stdout } = typepact(["check", "--format", "sarif"], application);
    expect(code).toBe(0);
    expect(JSON.parse(stdout).runs[0].results).toMatchObject([
      { ruleId: "version-undecided", locations: [{ physicalLocation: { artifactLocation: { uri: "package.json" } } }] },
    ]);
  });

  test.each([
    ["a linked worktree", (dir) => ({ GIT_DIR: git(dir, "rev-parse", "--absolute-git-dir") })],
    ["a submodule", (dir) => ({ GIT_DIR: git(dir, "rev-parse", "--absolute-git-dir"), GIT_WORK_TREE: "." })],
    ["an old version of git", () => ({ GIT_DIR: ".git", GIT_INDEX_FILE: ".git/index" })],
  ])("runs a hook as in %s", (_, variables) => {
    const dir = released(library({ folder: "shelf/" }), { "shelf/src/index.ts": KEEP });
    expect(typepact(["-C", "shelf", "check"], dir, variables(dir)).code).toBe(1);
    expect(typepact(["check"], path.join(dir, "shelf"), variables(dir)).code).toBe(1);
  });

  test("is told of a repository elsewhere", () => {
    const dir = released(library({ folder: "shelf/" }), { "shelf/src/index.ts": KEEP });
    const store = path.join(folder(), "store");
    fs.renameSync(path.join(dir, ".git"), store);
    expect(typepact(["-C", "shelf", ...GATES[0], "git:v1.0.0"], dir, { GIT_DIR: store }).code).toBe(1);
  });
});

describe.skipIf(process.platform === "win32")("npm", () => {
  const answer = (code) => `echo '{"error":{"code":"${code}","summary":"no"}}'; exit 1`;
  const FAULTS = [
    ["is offline", answer("ENOTFOUND")],
    ["is refused", answer("E401")],
    ["crashes", "kill -9 $$"],
    ["prints nonsense", "echo '<html>'"],
  ];

  test.each(FAULTS)("%s while the last release is looked for", (_, script) => {
    expectBlocked(repository(library()), /last release of lib is unknown/, shim("npm", script));
  });

  test.each(FAULTS)("%s while the old dependencies are fetched", (_, script) => {
    const at = (range) =>
      library({ manifest: { dependencies: { dep: range } }, files: { "src/index.ts": 'export * from "dep";' } });
    const dir = write(released(at("^1.0.0"), at("^2.0.0")), installed("dep", "2.0.0", "export declare const kept: 1;"));
    expectBlocked(dir, /needs the types of dep@\^1\.0\.0/, shim("npm", script));
  });

  test("was not run after an upgrade", () => {
    const at = (range) =>
      library({ manifest: { dependencies: { dep: range } }, files: { "src/index.ts": 'export * from "dep";' } });
    const dir = write(
      released(at("^1.0.0"), at("^2.0.0")),
      installed("dep", "1.0.0", "export declare const dropped: 1;"),
    );
    expectBlocked(dir, /out of date: the sources need dep@\^2\.0\.0; run "npm install"/);
  });
});

describe("the compiler", () => {
  test("runs out of time", () => {
    const rows = Array.from({ length: 60_000 }, (_, id) => `export interface Row${id} { next?: Row${id} }`).join("\n");
    const source = (rest) => ({ "src/index.ts": `export * from "./rows.js"; ${rest}` });
    const files = { "src/rows.ts": rows, "typepact.json": { api: { timeout: 1 } }, ...source(KEEP) };
    const dir = released(library({ files }), source(""));
    expectBlocked(dir, /deadline of 1 seconds/);
    expect(typepactJson(["api", "diff"], dir)).toMatchObject({ code: 0, json: { undecided: [{ unread: true }] } });
    expect(typepact(["api", "diff", "--suppress"], dir).code).toBe(2);
  });

  const dying = withFault(`
    const fs = require("node:fs"), processes = require("node:child_process");
    const { spawn } = processes, { writeSync } = fs;
    let compiler, requests = 0;
    processes.spawn = (program, args, options) => {
      const child = spawn(program, args, options);
      if (args.includes("--api")) compiler = child;
      return child;
    };
    fs.writeSync = (descriptor, ...rest) => {
      if (descriptor > 2 && compiler && ++requests === Number(process.env.FAIL_AT)) compiler.kill("SIGKILL");
      return writeSync(descriptor, ...rest);
    };`);

  test.skipIf(process.platform === "win32").each([1, 3, 6, 10, 16, 25, 40, 55, 70])("dies at request %i", (request) => {
    const dir = broken();
    expectNoPass(dir, (gate) => dying(gate, dir, { FAIL_AT: String(request) }));
    if (request === 1) expect(dying(GATES[0], dir, { FAIL_AT: "1" }).stderr).toContain("compiler stopped unexpectedly");
  });
});

describe("the disk", () => {
  test("has no temporary directory", () => {
    const missing = path.join(folder(), "missing");
    expectBlocked(broken(), /cannot be read or written/, { TMPDIR: missing, TEMP: missing });
  });

  const failing = withFault(`
    const fs = require("node:fs");
    let calls = 0;
    for (const name of ["writeFileSync", "symlinkSync", "readdirSync"]) {
      const real = fs[name];
      fs[name] = (file, ...rest) => {
        if (++calls !== Number(process.env.FAIL_AT)) return real(file, ...rest);
        throw Object.assign(new Error("EIO: i/o error, " + name), { code: "EIO", path: file });
      };
    }
    process.on("exit", () => process.stderr.write("calls " + calls));`);

  test("fails at each write and listing in turn", { timeout: 180_000 }, () => {
    const dir = broken();
    const calls = Number(/calls (\d+)/.exec(failing(GATES[0], dir).stderr)?.[1]);
    expect(calls).toBeGreaterThan(10);
    for (let call = 1; call <= calls; call++) {
      const { code, text } = failing(GATES[0], dir, { FAIL_AT: String(call) });
      expect(code, `call ${call}: ${text}`).not.toBe(0);
      expect(text).not.toContain("fault in typepact");
    }
  });

  test("lacks a generated file that the entry exports", () => {
    const dir = released(library({ files: { "src/index.ts": 'export * from "./made.js";' } }));
    expectBlocked(dir, /src\/index\.ts imports "\.\/made\.js".*generate or restore/);
  });

  test("lacks the source of an entry", () => {
    const exports = { ".": "./dist/index.js", "./server": { types: "./dist/server.d.ts" } };
    const dir = released(library({ manifest: { exports } }));
    expectBlocked(dir, /entry "\.\/server" is not read.*api\.entries/);
    expect(typepactJson(["api", "report"], dir)).toMatchObject({ code: 1, json: { findings: [{ id: "api-unread" }] } });
    commit(dir, { "src/index.ts": KEEP });
    expect(typepact(GATES[0], dir).code).toBe(1);
  });
});

test("a package of a workspace whose only entry has no source is not passed over", () => {
  const files = { "src/index.ts": null, "src/client.ts": KEEP };
  const dir = released({ "package.json": { workspaces: ["lib"] }, ...library({ folder: "lib/", files }) });
  expect(typepact(["api", "diff", "--all", "--fail-on", "major"], dir).code).toBe(2);
  expect(typepact(["api", "report", "--all", "--check"], dir).code).toBe(2);
});

test("options that cannot be read in the old version stop the gates", () => {
  const app = (type) => ({ "src/options.ts": `/** @options db */ export interface Db { host: ${type} }` });
  const dir = released(
    library({ manifest: { exports: undefined, private: true }, files: app("Missing") }),
    app("string"),
  );
  expect(typepact(["config", "diff", "--fail-on", "major"], dir).code).toBe(2);
  expect(typepact(["release", "--write"], dir)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("release.evidence"),
  });
});

test("a tsconfig that settings name and that is not there stops the check", () => {
  const dir = folder(library({ files: { "typepact.json": { tsconfig: "tsconfig.ap.json" } } }));
  expect(typepact(["check"], dir)).toMatchObject({ code: 2, stdout: expect.stringContaining("no tsconfig.ap.json") });
});
