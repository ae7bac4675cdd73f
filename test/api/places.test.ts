import { expect, test } from "vitest";
import { apiCoverage } from "../../src/commands/api-coverage.js";
import { folder, run, typepact, write } from "../support/project.js";

function released(files) {
  const dir = folder({
    "package.json": { name: "lib", version: "1.0.0", type: "module", exports: "./dist/index.js", bin: "cli.js" },
    "tsconfig.json": { compilerOptions: { module: "nodenext", outDir: "dist" }, include: ["src"] },
    ...files,
  });
  const git = (...args) => run("git", ["-c", "user.name=A", "-c", "user.email=a@example.com", ...args], dir);
  git("init");
  git("add", ".");
  git("commit", "-m", "First");
  git("tag", "v1.0.0");
  return dir;
}

const client = (type) => `interface Options {
  retries: ${type};
}
export class Client {
  close(): void {}
  get(id: ${type}): void {}
}
export function connect(options: Options): void {}
`;

test("annotations stand at the changed source", () => {
  const dir = released({
    "src/index.ts": 'export * from "./client.js";\nexport const gone = 1;',
    "src/client.ts": client("string | number"),
  });
  write(dir, {
    "package.json": { name: "lib", version: "1.0.0", type: "module", exports: "./dist/index.js" },
    "src/index.ts": 'export * from "./client.js";\n\nexport const added = 1;',
    "src/client.ts": client("string").replaceAll("\n", "\r\n"),
  });
  const { stdout } = typepact(["api", "diff", "--format", "github"], dir);
  expect(stdout.match(/file=.*?(?=::)/g)?.sort()).toEqual([
    "file=package.json,title=bin-removed",
    "file=src/client.ts,line=2,col=3,title=property-type-narrowed",
    "file=src/client.ts,line=6,col=3,title=function-parameter-narrowed",
    "file=src/index.ts,line=3,col=14,title=export-added",
    "file=src/index.ts,title=export-removed",
  ]);
});

test("the files of a git ref are named as in the project", async () => {
  const dir = released({ "src/index.ts": "\nexport const bare = 1;" });
  const { findings } = await apiCoverage({ dir, source: "git:HEAD" });
  expect(findings.map(({ place }) => place)).toEqual([{ file: "src/index.ts", line: 2, column: 14 }]);
});
