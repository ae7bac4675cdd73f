import { describe, expect, test } from "vitest";
import { withSecretsMasked } from "../../src/config/migration/masking.js";
import { migrateText } from "../../src/config/migration/migrate-text.js";
import type { Definition } from "../../src/runtime/index.js";
import { describeOrigin } from "../../src/text/origin.js";

const text = { type: "string", optional: true } as const;
const section = (keys) => ({ type: "object", section: true, keys }) as const;
const definition: Definition = {
  files: [],
  root: section({
    db: section({ port: text, timeoutMs: text, password: { ...text, secret: true }, pool: section({ max: text }) }),
    mail: section({ retries: text, sender: text, auth: { type: "object", keys: { user: text } } }),
    app: section({
      name: text,
      tags: { type: "array", optional: true, item: text },
      servers: {
        type: "array",
        optional: true,
        item: { type: "object", keys: { host: text, tls: { type: "object", keys: { ca: text } } } },
      },
      limits: { type: "object", entry: text },
      workers: text,
      proxy: { type: "object", optional: true, keys: { url: text } },
      mirrors: { type: "array", optional: true, item: { type: "object", keys: { host: text } } },
    }),
  }),
  replacements: {
    smtp: "mail",
    "mail:tries": "mail:retries",
    "smtp:product": "app:name",
    "database:connectTimeout": "db:timeoutMs",
    "database:secret": "db:password",
    "database:labels": "app:tags",
    "db:poolSize": "db:pool:max",
    "app:servers:[n]:hostname": "app:servers:[n]:host",
    "app:servers:[n]:ca": "app:servers:[n]:tls:ca",
    quotas: "app:limits",
    title: "app:name",
    "store:pool": "db:pool",
    "store:pool:port": "db:port",
    "db:pool:wait": "db:timeoutMs",
    "app:workers:count": "app:workers",
    "app:proxy:from": "mail:sender",
    hosts: "app:servers",
    "app:servers:[n]:mirror": "app:mirrors:[n]:host",
  },
};

function migrate(label, written) {
  const result = migrateText({ label, text: written }, definition);
  return "text" in result
    ? result.text
    : result.obstacles.map(({ origin, message }) => `${origin && describeOrigin(origin)}: ${message}`).join("\n");
}

const CASES = {
  "a.json": [
    ['{ "store": { "pool": { "max": 1, "port": 2 } } }', '{ "db": { "pool": { "max": 1 }, "port": 2 } }'],
    ['{ "app": { "proxy": { "from": 1 } } }', '{ "app": { "proxy": {} }, "mail": { "sender": 1 } }'],
    ['{ "title": 1, "app": "{}" }', '{ "app:name": 1, "app": "{}" }'],
    ['{ "smtp:typo": 1, "title": 2 }', '{ "mail:typo": 1, "app": { "name": 2 } }'],
    ['{ "smtp": { "tries": 1 } }', '{ "mail": { "retries": 1 } }'],
    ['{"database:connectTimeout":1}', '{"db:timeoutMs":1}'],
    ['{ "database": { "connectTimeout": 1 } }', '{ "db": { "timeoutMs": 1 } }'],
    ['{ "db": { "port": 1 }, "database": { "connectTimeout": 9 } }', '{ "db": { "port": 1, "timeoutMs": 9 } }'],
    ['{ "db": { "poolSize": 1, "port": 2 } }', '{ "db": { "pool": { "max": 1 }, "port": 2 } }'],
    [
      '{\n\t// old\n\t"database": {\n\t\t/* why */\n\t\t"connectTimeout": 9 // slow\n\t},\n\t"db": {\n\t\t"port": 1 // p\n\t}\n}',
      '{\n\t"db": {\n\t\t"port": 1, // p\n\t\t// old\n\t\t/* why */\n\t\t"timeoutMs": 9 // slow\n\t}\n}',
    ],
    ['{\n  "title": "x", // t\n  "db": {}\n}\n', '{\n  "app": {\n    "name": "x" // t\n  },\n  "db": {}\n}\n'],
    ['{\n  "app": {},\n  "title": "x",\n}\n', '{\n  "app": {\n    "name": "x"\n  },\n}\n'],
    [
      '{\n  "mail": { "sender": "s" },\n  "smtp": { "retries": 1, "typo": 2 }\n}',
      '{\n  "mail": { "sender": "s", "retries": 1, "typo": 2 }\n}',
    ],
    ['{\n  "database": {}, // none\n  "db": {}\n}', '{\n  // none\n  "db": {}\n}'],
  ],
  "a.yaml": [
    [
      "store: # s\n  pool:\n    # m\n    max: 1\n    port: 2 # p\n",
      "db: # s\n  pool:\n    # m\n    max: 1\n  port: 2 # p\n",
    ],
    ["db:\n  pool:\n    wait: 1\n", "db:\n  timeoutMs: 1\n"],
    ["app:\n  workers:\n    count: 4 # four\n", "app:\n  workers: 4 # four\n"],
    ["app:\n  proxy:\n    from: x\n", "app:\n  proxy: {}\nmail:\n  sender: x\n"],
    ["mail:\n  typo: 1\nsmtp:\n  typo: 2\n  tries: 3\n", "mail:\n  typo: 1\n  retries: 3\nsmtp:\n  typo: 2\n"],
    [
      "app: { name: x }\ndatabase:\n  labels:\n    - a # one\n    - |\n      #b\n",
      '# one\napp: { name: x, tags: [a, "#b\\n"] }\n',
    ],
    ["app: { workers: 1 }\ntitle: a, b\n", 'app: { workers: 1, name: "a, b" }\n'],
    ["x: &x 1\napp: { workers: *x }\ntitle: t\n", "x: &x 1\napp: { workers: *x, name: t }\n"],
    ["x: &x\n  workers: 1\napp:\n  <<: *x\ntitle: t\n", "x: &x\n  workers: 1\napp:\n  <<: *x\n  name: t\n"],
    ["x: &x\n  workers: 1\napp: *x\ntitle: t\n", "x: &x\n  workers: 1\napp: *x\napp:name: t\n"],
    ["title: |+\n  a\napp:\n  workers: 1\n\ndb:\n", "app:\n  workers: 1\n  name: |+\n    a\ndb:\n"],
    ["hosts:\n  - ca: x\n", "app:\n  servers:\n    - tls:\n        ca: x\n"],
    ["db: { port: 1 }\ndatabase:\n  connectTimeout: 9 # slow\n", "# slow\ndb: { port: 1, timeoutMs: 9 }\n"],
    ["title: |+\n  a\n\napp:\n  tags: [a]\n", "app:\n  tags: [a]\n  name: |+\n    a\n\n"],
    ["title: &t x\nmail:\n  sender: *t\napp:\n  tags: [a]\n", "mail:\n  sender: &t x\napp:\n  tags: [a]\n  name: *t\n"],
    ["app:\n  tags: [a]\nmail:\n  sender: &t x\ntitle: *t\n", "app:\n  tags: [a]\n  name: &t x\nmail:\n  sender: *t\n"],
    ["# top\nsmtp: # out\n  # patient\n  'tries': 5\n", "# top\nmail: # out\n  # patient\n  'retries': 5\n"],
    [
      "db:\n    port: 1\n\n# old\ndatabase:\n    # why\n    connectTimeout: 9 # slow\n",
      "db:\n    port: 1\n    # old\n    # why\n    timeoutMs: 9 # slow\n",
    ],
    [
      "database:\n  labels:\n  - a # one\n  - b\n  connectTimeout: 1\napp:\n  name: x",
      "db:\n  timeoutMs: 1\napp:\n  name: x\n  tags:\n  - a # one\n  - b",
    ],
    ["title: |\n  one\n\n  two\ndb:\n  port: 1\n", "app:\n  name: |\n    one\n\n    two\ndb:\n  port: 1\n"],
    [
      "app:\n  servers:\n    - ca: x\n      hostname: h\n",
      "app:\n  servers:\n    - tls:\n        ca: x\n      host: h\n",
    ],
    ["db: { port: 1 }\ndatabase:\n  connectTimeout: 9\n", "db: { port: 1, timeoutMs: 9 }\n"],
    ["db:\ndatabase:\n  connectTimeout: 9\n", "db:\n  timeoutMs: 9\n"],
    ["smtp:\n  product: p\n  retries: 1\n", "mail:\n  retries: 1\napp:\n  name: p\n"],
    ["quotas:\n  https://a:1: 2\napp:\n  name: x\n", "app:\n  name: x\n  limits:\n    https://a:1: 2\n"],
    ["db:\n  port: &p 1\nsmtp:\n  tries: *p\n", "db:\n  port: &p 1\nmail:\n  retries: *p\n"],
  ],
  "a.toml": [
    ["[store.pool] # s\nmax = 1\nport = 2 # p\n", "[db.pool] # s\nmax = 1\n\n[db]\nport = 2 # p\n"],
    ["store = { pool = { max = 1, port = 2 } }\n", "db = { pool = { max = 1 }, port = 2 }\n"],
    ["[app]\nproxy.from = 1\n", "[app]\nproxy = {}\n\n[mail]\nsender = 1\n"],
    ["app = { name = 1 }\n[database]\nlabels = [2] # l\n", "# l\napp = { name = 1, tags = [2] }\n"],
    ["[[hosts]]\n[hosts.tls]\nca = 1\n", "[[app.servers]]\n[app.servers.tls]\nca = 1\n"],
    ["app = { name = 1 }\n[[hosts]]\nhost = 2\n", 'app = { name = 1 }\n[["app:servers"]]\nhost = 2\n'],
    [
      "db = { port = '''\n1''', pool = {} }\n[store.pool]\nmax = 2 # m\n",
      "# m\ndb = { port = '''\n1''', pool = { max = 2 } }\n",
    ],
    ["mail.sender = 1\n[smtp]\ntries = 2\n", "mail.sender = 1\nmail.retries = 2\n"],
    ["title = 1\n[other]\n[other.more]\nx = 2\n", "app.name = 1\n[other]\n[other.more]\nx = 2\n"],
    ["db = { port = 1 }\n[database]\nconnectTimeout = 2 # slow\n", "# slow\ndb = { port = 1, timeoutMs = 2 }\n"],
    ["[db.pool]\nmax=1\n[database]\nconnectTimeout=1", "[db.pool]\nmax=1\n[db]\ntimeoutMs=1"],
    ["[smtp] # out\ntries = 5\n\n[smtp.auth]\nuser = 'u'\n", "[mail] # out\nretries = 5\n\n[mail.auth]\nuser = 'u'\n"],
    [
      "[db]\nport = 1\n\n# old\n[database]\nconnectTimeout = 9 # slow\n",
      "[db]\nport = 1\n# old\ntimeoutMs = 9 # slow\n",
    ],
    ["smtp.retries = 1\n[db]\npoolSize = 2\n", "mail.retries = 1\n[db]\npool.max = 2\n"],
    [
      '[database]\nlabels = [\n  "a", # one\n]\nconnectTimeout = 1\n',
      '[db]\ntimeoutMs = 1\n\n[app]\ntags = [\n  "a", # one\n]\n',
    ],
    ['title = "x"\n\n[[app.servers]]\nhostname = "a"\n', 'app.name = "x"\n\n[[app.servers]]\nhost = "a"\n'],
    ["db = { port = 1 }\ndatabase = { connectTimeout = 2 }\n", "db = { port = 1, timeoutMs = 2 }\n"],
  ],
  "a.ini": [
    ["[store.pool]\nmax = 1\nport = 2\n", "[db.pool]\nmax = 1\n\n[db]\nport = 2\n"],
    [
      "[smtp]\nsender = 1\n\nproduct = 2\n\n[db]\nport = 3\n",
      "[mail]\nsender = 1\n\n[app]\nname = 2\n\n[db]\nport = 3\n",
    ],
    ["; top\n[smtp]\ntries=5 ; five\n", "; top\n[mail]\nretries=5 ; five\n"],
    ["[database]\n; why\nconnectTimeout = 9\n\n[db]\nport = 1\n", "[db]\nport = 1\n; why\ntimeoutMs = 9\n"],
    ["[quotas]\na.b = 1\n", "[app:limits]\na.b = 1\n"],
  ],
  ".env": [
    [
      "# m\nexport SMTP__TRIES=5 # n\nQUOTAS__aB=1\nX=${SMTP__TRIES}\n",
      "# m\nexport MAIL__RETRIES=5 # n\nAPP__LIMITS__aB=1\nX=${MAIL__RETRIES}\n",
    ],
  ],
};

describe.each(Object.entries(CASES))("%s", (label, cases) => {
  test.each(cases)("%j", (before, after) => {
    expect(migrate(label, before)).toBe(after);
    expect(migrate(label, after)).toBe(after);
    expect(migrate(label, before.replaceAll("\n", "\r\n"))).toBe(after.replaceAll("\n", "\r\n"));
  });
});

test.each([
  ["a.yaml", "smtp:\n  retries: 1\nmail:\n  retries: 2\n", /^a\.yaml:4:3: smtp:retries .* are the same key/],
  ["a.json", '{ "smtp": ', /^a\.json:1:11: not valid JSON/],
  [".env", 'APP__SERVERS=[{"hostname":"a"}]', /^\.env:1:14: .*by hand: it is inside a value/],
  ["a.yaml", "x: &shared\n  tries: 1\n  product: 2\nsmtp: *shared\n", /^a\.yaml:3:3: .*anchor.*by hand/],
  ["a.yaml", "app:\n  servers:\n    - mirror: m\n", /^a\.yaml:3:7: .*change lists; move it to app:mirrors:0:host/],
  ["a.yaml", "app:\n  workers:\n    count: 1\n    typo: 2\n", /^a\.yaml:4:5: app:workers is no section now/],
  ["a.yaml", "smtp:\n  tries: 1\ntitle:\n  x: 1\n", /^a\.yaml:4:3: app:name cannot be a section/],
])("%s %j is refused with its place", (label, written, message) => {
  expect(migrate(label, written)).toMatch(message);
});

test("a diff shows no secret, under its former name, a misspelt one or a comment either", () => {
  const written = "database:\n  secret: hunter1\ndb:\n  pasword: hunter2\n  # password: hunter3\n  port: 5\n";
  expect(withSecretsMasked({ label: "a.yaml", text: written }, definition)).toBe(
    "database:\n  secret: [secret]\ndb:\n  pasword: …\n  # password:[secret]\n  port: 5\n",
  );
});
