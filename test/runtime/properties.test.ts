import { expect, test } from "vitest";
import { collectFile } from "../../src/config/operating/collect-file.js";
import { publishProblems } from "../../src/runtime/binder/report.js";
import {
  ALL_PARTS,
  DOCUMENT_PARSERS,
  evaluate,
  explain,
  explainedValues,
  parseDotenv,
  SourceFault,
} from "../../src/runtime/index.js";
import { application, folder } from "./support.js";

const ROUNDS = 1500;
const S = "Zq7xKw9Vj";
const SAMPLES = {
  json: `{"db": {"host": "h", "password": "${S}", "port": 1},\n"app": {"name": "n", "servers": [{"host": "a", "token": "${S}"}], "tags": ["x"]}} // end`,
  yaml: `db:\n  host: h\n  password: ${S}\n  port: 1\napp:\n  name: &n "n"\n  servers:\n    - { host: *n, token: '${S}' }\n  tags: [x]\n`,
  toml: `[db]\nhost = "h"\npassword = "${S}"\nport = 0x1\n[app]\nname = """n"""\ntags = ["x"]\n[[app.servers]]\nhost = 'a'\ntoken = '${S}'\n`,
  ini: `[db]\nhost = h\npassword = ${S}\nport = 1\n[app]\nname = "n" ; end\nservers = [{"host":"a","token":"${S}"}]\n`,
  env: `DB__HOST="h"\nDB__PASSWORD=${S}\nDB__PORT=1\nAPP__TAGS=x,y\nPGPASSWORD="${S}"\nexport APP__SERVERS='[{"host":"a","token":"${S}"}]'\n`,
};
const NOISE = [..."\"'`{}[]:=,#;\\\n\t -&*!|>?.$_x".split(""), "${", "\r\n", "\n  ", '"""', "\\u", "\u00a0"];

function randomFrom(seed) {
  let state = seed;
  return (below) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * below);
}

/** Slips of the hand anywhere but inside the secret, which stands in as one character meanwhile. */
function mutate(sample, random, edits) {
  let text = sample.replaceAll(S, "§");
  for (let left = edits; left > 0; left--) {
    const at = random(text.length);
    text = text.slice(0, at) + (random(3) ? NOISE[random(NOISE.length)] : "") + text.slice(at + random(2));
  }
  return text.replaceAll("§", S);
}

function explainText(format, text) {
  const collector = collectFile(application, { label: `c.${format}`, text }, { env: {}, dotenv: [] });
  const evaluation = evaluate({ ...collector, isExplained: true });
  return [explainedValues(evaluation), publishProblems(evaluation)];
}

function leaksOf(sample, rounds, outputOf) {
  const random = randomFrom(20_240_607);
  const inputs = Array.from({ length: rounds }, () => mutate(sample, random, 1 + random(2)));
  const said = inputs.flatMap((input) =>
    outputOf(input)
      .flat()
      .map((part) => [input, JSON.stringify(part)]),
  );
  return said.filter(([, output]) => output.includes(S));
}

test.each(Object.entries(SAMPLES))("no secret gets out of a damaged %s file", (format, sample) => {
  expect(explainText(format, sample)[1]).toEqual([]);
  expect(leaksOf(sample, ROUNDS, (text) => explainText(format, text))).toEqual([]);
});

const OBJECT = `{"host":"h","password":"${S}","port":1}`;
test.each([
  ["a variable", OBJECT, (text) => ({ env: { DB: text } })],
  ["arguments", `--db.host h --db.password=${S} --db.port 1 --db.pass ${S}`, (text) => ({ argv: text.split(" ") })],
  ["overrides", "db:password", (text) => ({ overrides: { [text]: S } })],
  ["a secret file", OBJECT, (text) => ({ secretsDir: folder({ db: text }) })],
])("no secret gets out of damaged text in %s", (_, sample, optionsFor) => {
  const base = { files: [], dir: folder(), env: {}, argv: [] };
  expect(
    leaksOf(sample, 400, (text) => Object.values(explain(application, ALL_PARTS, { ...base, ...optionsFor(text) }))),
  ).toEqual([]);
});

test.each(Object.entries(SAMPLES))("damaged %s parses or gives a placed error", (format, sample) => {
  const random = randomFrom(77_003);
  const parseLines = (text) => {
    const faulty = parseDotenv(text).find(({ fault }) => fault);
    if (faulty) throw faulty.fault;
  };
  const parse = DOCUMENT_PARSERS[format] ?? parseLines;
  const failures = Array.from({ length: ROUNDS }, () => mutate(sample, random, 1 + random(6))).flatMap((text) => {
    try {
      parse(text);
      return [];
    } catch (error) {
      return [{ text, error }];
    }
  });
  const isPlaced = ({ text, error }) =>
    error instanceof SourceFault && error.offset >= 0 && error.offset <= text.length;
  expect(failures.length).toBeGreaterThan(0);
  expect(failures.filter((failure) => !isPlaced(failure))).toEqual([]);
});
