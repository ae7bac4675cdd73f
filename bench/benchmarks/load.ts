import assert from "node:assert/strict";
import path from "node:path";
import { stringify } from "yaml";
import { descriptionOf, forEveryKey, SECTIONS, SIZE, writeOptionsProject } from "../fixtures/options-project.js";
import { ROOT, run, typepact, type Command } from "../harness/command.js";
import { linkPackage, writeFiles } from "../harness/files.js";
import { peer } from "../harness/peers.js";
import type { Row } from "../harness/row.js";
import { timeInterleaved } from "../harness/timing.js";

interface Setup {
  readonly title: string;
  readonly format: "json" | "yaml";
  readonly hasDotenv: boolean;
  readonly type: "module" | "commonjs";
  /** Whether the file has a key that is not declared. Any problem sends a load past its shortcut. */
  readonly hasWarning?: boolean;
  readonly ratio?: number;
}

const SETUPS: readonly Setup[] = [
  { title: "JSON", format: "json", hasDotenv: false, type: "module", ratio: 0.4 },
  { title: "JSON with .env", format: "json", hasDotenv: true, type: "module", ratio: 0.4 },
  { title: "YAML with .env", format: "yaml", hasDotenv: true, type: "module", ratio: 0.75 },
  { title: "JSON with .env, CommonJS", format: "json", hasDotenv: true, type: "commonjs" },
  { title: "JSON with .env and a warning", format: "json", hasDotenv: true, type: "module", hasWarning: true },
];

const PORT = 9000;
const variableOf = (section: string, name: string): string => `${section}__${name}`.toUpperCase();
const hostOf = (section: string): string => `${section}.internal`;
const VARIABLES = Object.fromEntries(SECTIONS.map((section) => [variableOf(section, "port"), String(PORT)]));

/** As people write it: comments, quotes, and lines for other programs. */
const DOTENV = [
  ...SECTIONS.map((section) => `# Where ${section} runs.\n${variableOf(section, "host")}="${hostOf(section)}"\n`),
  "COMPOSE_PROJECT_NAME=shop\nexport AWS_PROFILE=dev # for the CLI\n",
].join("\n");

const CONVICT_SCHEMA = forEveryKey((key, section) => ({
  doc: descriptionOf(key, section),
  format: key.convictFormat,
  default: key.fallback,
  ...(key.name === "port" || key.name === "host" ? { env: variableOf(section, key.name) } : {}),
}));

/** Only when asked, since opening stdout would be timed too. */
const PRINT = "if (process.env.PRINT) console.log(JSON.stringify(config));";

function measure(dir: string, { title, format, hasDotenv, type, hasWarning, ratio }: Setup): Row {
  const peers = ["convict", ...(hasDotenv ? ["dotenv"] : []), ...(format === "yaml" ? ["yaml"] : [])];
  const importing = (names: string, from: string): string =>
    type === "module" ? `import ${names} from "${from}";` : `const ${names} = require("${from}");`;
  const inFile = { ...forEveryKey((key) => key.inFile), ...(hasWarning ? { sectoin0: 1 } : {}) };
  writeOptionsProject(dir, type);
  for (const name of peers) linkPackage(dir, name, peer(name).dir);
  writeFiles(dir, {
    "package.json": { name: "app", type, dependencies: format === "yaml" ? { yaml: "*" } : {} },
    [`config/default.${format}`]: format === "yaml" ? stringify(inFile, { aliasDuplicateObjects: false }) : inFile,
    ...(hasDotenv ? { ".env": DOTENV } : {}),
    "empty.js": "",
    "ours.js": [importing("{ loadConfig }", "./dist/config.gen.js"), "const config = loadConfig();", PRINT].join("\n"),
    "theirs.js": [
      ...peers.map((name) => importing(name, name)),
      hasDotenv ? "dotenv.config({ quiet: true });" : "",
      format === "yaml" ? 'convict.addParser({ extension: "yaml", parse: yaml.parse });' : "",
      `const loader = convict(${JSON.stringify(CONVICT_SCHEMA)});`,
      `const config = loader.loadFile("config/default.${format}").validate({ allowed: "warn", output: console.warn }).getProperties();`,
      PRINT,
    ].join("\n"),
  });
  run(typepact(["generate"], dir));
  run({ args: [path.join(ROOT, "node_modules/typescript/bin/tsc")], cwd: dir });

  const program = (file: string): Command => ({ args: [file], cwd: dir, env: VARIABLES });
  const [empty, ours, theirs] = [program("empty.js"), program("ours.js"), program("theirs.js")];
  const expected = forEveryKey((key, section) =>
    key.name === "port" ? PORT : key.name === "host" && hasDotenv ? hostOf(section) : key.inFile,
  );
  for (const command of [ours, theirs]) {
    // convict keeps a key that it warns of.
    const { sectoin0: _, ...config } = JSON.parse(run({ ...command, env: { ...VARIABLES, PRINT: "1" } }).stdout);
    assert.deepEqual(config, expected);
  }

  const times = timeInterleaved([empty, ours, theirs], 60);
  return {
    name: `Time added by loading ${SIZE}, ${title}`,
    unit: "ms",
    value: times.addedBy(ours, empty),
    peer: { name: peers.map((name) => peer(name).label).join(", "), value: times.addedBy(theirs, empty) },
    ...(ratio === undefined ? {} : { target: { ratio } }),
  };
}

export default function load(scratch: string): Row[] {
  return SETUPS.map((setup, index) => measure(path.join(scratch, String(index)), setup));
}
