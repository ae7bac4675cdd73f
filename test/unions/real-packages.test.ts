import path from "node:path";
import { expect, test } from "vitest";
import { application, linkPackages, node, ROOT, STRICT_OPTIONS, tsc, typepact } from "../support/project.js";

/** Generates, compiles strictly and runs `src/main.ts`, and gives the JSON that it prints. */
function outputOf(packages, files) {
  const compilerOptions = { ...STRICT_OPTIONS, declaration: true, lib: ["es2022", "dom"] };
  const dir = linkPackages(application({ ...files, "tsconfig.json": { compilerOptions, include: ["src"] } }), packages);
  expect(typepact(["generate"], dir)).toMatchObject({ code: 0, text: expect.not.stringContaining("warning") });
  expect(tsc(dir).text).toBe("");
  const { stdout, stderr } = node(["dist/main.js"], dir);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

test("a union validates the body of a Hono route, and types it", () => {
  const output = outputOf(["hono", "@hono/standard-validator"], {
    "src/job.ts":
      '/** @union */\nexport type Job = { kind: "mail"; to: string[] } | { kind: "wait"; seconds: number };',
    "src/main.ts": `import { sValidator } from "@hono/standard-validator";
      import { Hono } from "hono";
      import { Job } from "./job.gen.js";
      const app = new Hono().post("/jobs", sValidator("json", Job), (c) =>
        c.json(Job.match(c.req.valid("json"), { mail: ({ to }) => to.length, wait: ({ seconds }) => seconds })),
      );
      const post = async (job: unknown) => {
        const headers = { "content-type": "application/json" };
        const response = await app.request("/jobs", { method: "POST", headers, body: JSON.stringify(job) });
        return [response.status, await response.json()];
      };
      console.log(JSON.stringify([await post({ kind: "wait", seconds: 5 }), await post({ kind: "mail", to: [1] })]));`,
  });
  expect(output).toMatchObject([
    [200, 5],
    [400, { error: [{ message: "expected a string, got 1", path: ["to", 0] }] }],
  ]);
});

test("acorn's own union takes every node of a real file", () => {
  const output = outputOf(["acorn"], {
    "src/node.ts": 'import type * as acorn from "acorn";\n/** @union */\nexport type AnyNode = acorn.AnyNode;',
    "src/main.ts": `import { readFileSync } from "node:fs";
      import { parse } from "acorn";
      import { AnyNode } from "./node.gen.js";
      const source = readFileSync(${JSON.stringify(path.join(ROOT, "node_modules/acorn/dist/acorn.mjs"))}, "utf8");
      const tree = parse(source, { ecmaVersion: "latest", sourceType: "module", locations: true });
      const nodes = new Set<object>([tree]);
      for (const each of nodes) for (const part of Object.values(each).flat()) if (part?.type) nodes.add(part);
      const refused = [...nodes].filter((each) => !AnyNode.is(each) || !AnyNode.cases.includes(AnyNode.caseOf(each)));
      const read = AnyNode.parse(AnyNode.stringify(tree));
      const isRestored = AnyNode.equals(tree, read) && AnyNode.hash(tree) === AnyNode.hash(read);
      const spoilt = parse("f({ a: [b] })", { ecmaVersion: "latest" });
      const text = JSON.stringify(spoilt).replace('"name":"b"', '"name":2');
      const { issues } = AnyNode["~standard"].validate(JSON.parse(text));
      console.log(JSON.stringify({ count: nodes.size, refused: refused.length, isRestored, issues }));`,
  });
  const place = "body 0 expression arguments 0 properties 0 value elements 0 name";
  expect(output).toMatchObject({ refused: 0, isRestored: true });
  expect(output.count).toBeGreaterThan(20_000);
  expect(output.issues.map((issue) => issue.path.join(" "))).toEqual([place]);
});
