import assert from "node:assert/strict";
import path from "node:path";
import { descriptionOf, forEveryKey, SECTIONS, SIZE, writeOptionsProject } from "../fixtures/options-project.js";
import { ROOT, run, typepact, type Command } from "../harness/command.js";
import { linkPackage, writeFiles } from "../harness/files.js";
import { peer } from "../harness/peers.js";
import type { Row } from "../harness/row.js";
import { timeInterleaved } from "../harness/timing.js";

const FORMATS = [
  { type: "module", title: "ESM", importing: (names: string, from: string) => `import ${names} from "${from}";` },
  {
    type: "commonjs",
    title: "CommonJS",
    importing: (names: string, from: string) => `const ${names} = require("${from}");`,
  },
] as const;

const PORT = 9000;
const portVariableOf = (section: string): string => `${section.toUpperCase()}__PORT`;
const VARIABLES = Object.fromEntries(SECTIONS.map((section) => [portVariableOf(section), String(PORT)]));

const CONVICT_SCHEMA = forEveryKey((key, section) => ({
  doc: descriptionOf(key, section),
  format: key.convictFormat,
  default: key.fallback,
  ...(key.name === "port" ? { env: portVariableOf(section) } : {}),
}));

/** Only when asked, since opening stdout would be timed too. */
const PRINT = "if (process.env.PRINT) console.log(JSON.stringify(config));";

function measure(dir: string, { type, title, importing }: (typeof FORMATS)[number]): Row {
  const convict = peer("convict");
  writeOptionsProject(dir, type);
  linkPackage(dir, "convict", convict.dir);
  writeFiles(dir, {
    "config/default.json": forEveryKey(({ inFile }) => inFile),
    "empty.js": "",
    "ours.js": [importing("{ loadConfig }", "./dist/config.gen.js"), "const config = loadConfig();", PRINT].join("\n"),
    "theirs.js": [
      importing("convict", "convict"),
      `const loader = convict(${JSON.stringify(CONVICT_SCHEMA)});`,
      'const config = loader.loadFile("config/default.json").validate({ allowed: "strict" }).getProperties();',
      PRINT,
    ].join("\n"),
  });
  run(typepact(["generate"], dir));
  run({ args: [path.join(ROOT, "node_modules/typescript/bin/tsc")], cwd: dir });

  const program = (file: string): Command => ({ args: [file], cwd: dir, env: VARIABLES });
  const [empty, ours, theirs] = [program("empty.js"), program("ours.js"), program("theirs.js")];
  const expected = forEveryKey(({ name, inFile }) => (name === "port" ? PORT : inFile));
  for (const command of [ours, theirs])
    assert.deepEqual(JSON.parse(run({ ...command, env: { ...VARIABLES, PRINT: "1" } }).stdout), expected);

  const times = timeInterleaved([empty, ours, theirs], 60);
  return {
    name: `Time added by loading ${SIZE}, ${title}`,
    unit: "ms",
    value: times.addedBy(ours, empty),
    peer: { name: convict.label, value: times.addedBy(theirs, empty) },
    target: { ratio: 0.5 },
  };
}

export default function load(scratch: string): Row[] {
  return FORMATS.map((format) => measure(path.join(scratch, format.type), format));
}
