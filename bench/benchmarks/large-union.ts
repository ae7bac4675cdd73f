import { statSync } from "node:fs";
import path from "node:path";
import { ROOT, run, typepact } from "../harness/command.js";
import { linkPackage, writeFiles } from "../harness/files.js";
import { peer } from "../harness/peers.js";
import type { Row } from "../harness/row.js";

const ROUNDS = 5;

/** Writes one event of each case from its type, with the required properties, and `null` past four levels. */
const SAMPLER = `
  const SAMPLES = { string: "text", number: 1, boolean: true, null: null, undefined: undefined, never: undefined };
  function sampleOf(shape, definitions, depth) {
    const inner = (part) => sampleOf(part, definitions, depth + 1);
    if (shape.kind in SAMPLES) return SAMPLES[shape.kind];
    if (shape.kind === "literal") return shape.value;
    if (shape.kind === "ref") return sampleOf(definitions[shape.id], definitions, depth);
    if (shape.kind === "array") return depth > 3 ? [] : [inner(shape.item)];
    if (shape.kind === "union") {
      const find = (...kinds) => shape.members.find(({ kind }) => kinds.includes(kind));
      const full = shape.members.find(({ kind }) => kind !== "null" && kind !== "undefined");
      return sampleOf(find("string") ?? (depth > 3 ? find("null") : undefined) ?? full, definitions, depth);
    }
    const required = (shape.properties ?? []).filter(({ isOptional }) => !isOptional);
    return Object.fromEntries(required.map((property) => [property.name, inner(property.shape)]));
  }
  export default {
    name: "samples",
    tag: "union",
    run: ({ declarations: [{ shape, definitions }] }) => {
      const texts = shape.members.map((member) => JSON.stringify(sampleOf(member, definitions, 0)));
      return { files: [{ path: "samples.gen.js", text: "export default " + JSON.stringify(texts) }] };
    },
  };`;

/** Prints the fastest of 200 passes over the events, in milliseconds, for each subject. */
const DRIVER = `
  import assert from "node:assert/strict";
  import { isEvent } from "./dist/event.gen.js";
  import texts from "./samples.gen.js";
  const events = texts.map((text) => JSON.parse(text));
  assert.ok(events.every(isEvent) && !events.some((event) => isEvent({ ...event, data: { object: 1 } })));
  const timeOf = (items, subject) => Math.min(...Array.from({ length: 200 }, () => {
    const start = performance.now();
    for (const item of items) subject(item);
    return performance.now() - start;
  }));
  console.log(JSON.stringify({ count: events.length, is: timeOf(events, isEvent), parse: timeOf(texts, JSON.parse) }));`;

export default function largeUnion(dir: string): Row[] {
  const stripe = peer("stripe");
  linkPackage(dir, "stripe", stripe.dir);
  const compilerOptions = { strict: true, module: "nodenext", target: "es2022", types: [], skipLibCheck: true };
  writeFiles(dir, {
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions: { ...compilerOptions, rootDir: "src", outDir: "dist" }, include: ["src"] },
    "typepact.json": { generators: ["./sampler.js"] },
    "src/event.ts": 'import type Stripe from "stripe";\n/** @union */\nexport type Event = Stripe.Event;\n',
    "sampler.js": SAMPLER,
    "driver.js": DRIVER,
  });
  run(typepact(["generate"], dir));
  run({ args: [path.join(ROOT, "node_modules/typescript/bin/tsc")], cwd: dir });
  const sizes = ["event.gen.ts", "union-helpers.gen.ts"].map((file) => statSync(path.join(dir, "src", file)).size);
  const samples = Array.from({ length: ROUNDS }, (): { count: number; is: number; parse: number } =>
    JSON.parse(run({ args: ["driver.js"], cwd: dir }).stdout),
  );
  return [
    {
      name: `The code for \`Event\` of ${stripe.label}, helpers included`,
      unit: "kB",
      value: sizes.reduce((sum, size) => sum + size) / 1000,
      target: { under: 1000 },
    },
    {
      name: `\`is\` by table, on one such event of each of ${samples[0]?.count} cases`,
      unit: "ms",
      value: Math.min(...samples.map(({ is }) => is)),
      peer: { name: "`JSON.parse` of them", value: Math.min(...samples.map(({ parse }) => parse)) },
    },
  ];
}
