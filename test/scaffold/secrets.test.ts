import { expect, test } from "vitest";
import { draft, membersOf } from "./draft-support.js";

const ENV = ".env.example";
const VALUE = "hunter-two";
const RANDOM = "q7Zr2LmX9vB4tKp1Wc8NyH3d";
const HEX = "0f3a9c1e7b5d24680f3a9c1e7b5d2468";

/** The names of the secrets, with `?` after those that are optional. */
const secretsOf = (file, text) =>
  [...membersOf(draft(file, text).text).matchAll(/@secret[^/]*\/ ([\w?]+):/g)].map(([, name]) => name).join(" ");

test.each([
  ...["COOKIE_SECRET", "PGPASSWORD", "DB_PASS", "apiKey", "SECRET_KEY_BASE", "TOKEN_PROD", "SALT", "BASIC_AUTH"].map(
    (name) => [ENV, `${name}=${VALUE}`, VALUE],
  ),
  [ENV, "TOKEN=$ecret-or-not # $ecret-or-not\nPASS=$ecret # $ecret", "$ecret"],
  [ENV, "TOKEN= # on staging: Winter2024!", "Winter2024"],
  [ENV, `A=${VALUE} # Keep this secret.`, VALUE],
  [ENV, "PIN=493817", "493817"],
  [ENV, `DB=postgres://me:${VALUE}@host/db`, VALUE],
  [ENV, "DB=redis://:a/b#c-two@host", "c-two"],
  [ENV, `DB=me:${VALUE}@tcp(host)/db`, VALUE],
  [ENV, `DB="Server=a;Password=${VALUE};"`, VALUE],
  [ENV, `FEED=https://a.dev/?api_key=${VALUE}`, VALUE],
  [ENV, `A='{"secret": "${VALUE}"}'`, VALUE],
  [ENV, `A=${RANDOM}`, RANDOM],
  [ENV, `A=${HEX}`, HEX],
  [ENV, `A=https://hooks.a.dev/services/${RANDOM}`, RANDOM],
  [ENV, "A=sk_test_abcdefghij", "abcdefghij"],
  [ENV, `A="Bearer ${VALUE}"`, VALUE],
  [ENV, 'A="-----BEGIN PRIVATE KEY-----\nabcdefgh\n-----END PRIVATE KEY-----"', "abcdefgh"],
  [ENV, `A=\${TOKEN:-${VALUE}}`, VALUE],
  [ENV, `A=${VALUE}\nB=x://me:\${A}@host`, VALUE],
  [ENV, `# Use ${VALUE} at home.\nA=1 # or ${VALUE}\nTOKEN=${VALUE}`, VALUE],
  [ENV, `# TOKEN=${VALUE}\n# Not ${VALUE}.\nA=1`, VALUE],
  [ENV, `# TOKEN="a\n# ${VALUE}"\nA=1`, VALUE],
  [ENV, `TOKEN=${VALUE}\nTOKEN=other\nA=x-${VALUE}`, VALUE],
  [ENV, "PASSWORD=postgres\nLOGIN_AS=postgres", "postgres"],
  [ENV, "# It is p@ss word.\nDB=x://me:p%40ss%20word@host", "p@ss word"],
  ["a.yaml", `users:\n  - name: a\n  - password: ${VALUE} # ${VALUE}`, VALUE],
  ["a.yaml", `apiKeys: [${VALUE}] # ${VALUE}`, VALUE],
  ["a.yaml", `secrets:\n  github: ${VALUE} # ${VALUE}`, VALUE],
  ["a.yaml", `env:\n  - name: DB_PASSWORD\n    value: ${VALUE} # ${VALUE}`, VALUE],
  ["a.yaml", `args: [--password, ${VALUE}] # ${VALUE}`, VALUE],
  ["a.json", `{"headers": {"Authorization": "${VALUE}"}} // ${VALUE}`, VALUE],
  ["a.toml", `# ${VALUE}\nnodes = ["a", "amqp://me:${VALUE}@b"]`, VALUE],
])("%s with %j marks a secret, and does not copy it", (file, text, value) => {
  const drafted = draft(file, text);
  expect(drafted.text).toContain("@secret");
  expect(JSON.stringify(drafted)).not.toContain(value);
});

test.each([
  [ENV, `# Was ${RANDOM}.\nA=1`, RANDOM],
  [ENV, `# As in x://me:${VALUE}@host\nA=1`, VALUE],
  [ENV, `# Try:\n#     TOKEN=one ${VALUE}\nA=1`, VALUE],
  [ENV, "# The old password was tiger99.\nA=1", "tiger99"],
  [ENV, `# -----BEGIN PRIVATE KEY-----\n# ${RANDOM}=\n# -----END PRIVATE KEY-----\nA=1`, RANDOM],
  ["a.yaml", `# password: ${VALUE}\na: 1`, VALUE],
  ["a.yaml", "# passphrase: correct horse battery\na: 1", "horse"],
  ["a.yaml", `# key: |\n#   ${VALUE}\na: 1`, VALUE],
  ["a.toml", `a = 1 # token = "${VALUE}"`, VALUE],
  ["a.json", `{\n// "secret": "${VALUE}",\n"a": 1}`, VALUE],
  ["a.json", `{"owners": {"${RANDOM}": "a", "b": "c", "d": "e"}}`, RANDOM],
])("%s with %j does not copy a secret that is no value", (file, text, value) => {
  expect(draft(file, text).text.toLowerCase()).not.toContain(value.toLowerCase());
});

test.each([
  "TOKEN_URL=https://a.dev/token",
  "PASSWORD_MIN_LENGTH=8",
  "MAX_TOKENS=4096",
  "TOKEN_TTL=1h",
  "SORT_KEY=name",
  "PUBLIC_KEY=abc",
  "KEY_FILE=/etc/ssl/private/server-2024.key",
  "USE_AUTH=true",
  "ENABLE_AUTH=",
  "REQUIRE_PASSWORD=0",
  "KEYBOARD=us",
  "REDIS_URL=redis://localhost:6379/0",
  "FEED=http://localhost:3000/@me",
  "IMAGE=ghcr.io/acme/some-long-service-name:1.2.3",
  "CLASS=com.acme.AbstractSingletonProxyFactoryBean",
  "TENANT=3f2504e0-4f89-41d3-9a0c-0305e82c3301",
])("%s is no secret", (line) => {
  expect(secretsOf(ENV, line)).toBe("");
});

test("a secret that is a common noun leaves the descriptions readable", () => {
  expect(membersOf(draft(ENV, "# The password to use; try `password`.\nPASS=password").text)).toBe(
    "/** The password to use; try `[secret]`. @secret */ pass: string;",
  );
});

test.each([
  ["blank or a placeholder", ENV, "JWT_SECRET=\nSTRIPE_KEY=changeme", "jwtSecret stripeKey"],
  ["commented out", ENV, "# JWT_SECRET=abc", "jwtSecret?"],
  ["said to be optional", ENV, "# Leave blank to disable.\nA_KEY=\nB_KEY=abc # optional", "aKey? bKey?"],
  ["said not to be", ENV, "# Not optional. Do not leave it blank.\nA_KEY=", "aKey"],
  [
    "under an optional heading",
    ENV,
    "# == Optional ==\nA_KEY=\n# Required.\nB_KEY=\n# == Core ==\nC_KEY=",
    "aKey? bKey cKey",
  ],
  ["of a service that is left blank", ENV, "GOOGLE_ID=\nGOOGLE_SECRET=\nDB_HOST=\nDB_PASS=", "googleSecret? dbPass"],
  ["of a service that is switched off", "a.yaml", "smtp:\n  enabled: false\n  pass: ''", "pass?"],
  [
    "one of many",
    ENV,
    "A_KEY=\nB_KEY=\nC_KEY=\nD_KEY=xxx\nE_KEY=real\nSECRET_KEY=",
    "aKey? bKey? cKey? dKey? eKey secretKey",
  ],
  ["a blank address", ENV, "REDIS_URL=\nSENTRY_DSN=", "redisUrl? sentryDsn?"],
  ["a reference", "a.yaml", "password: ${P}\nhosts:\n  - token: ${T}\n  - token: ${U}", "password token?"],
  ["demanded", "a.yaml", "hosts:\n  - token: ${T:?set it}", "token"],
  ["null as text", ENV, "MAIL_PASSWORD=null", "mailPassword?"],
  ["null", "a.json", '{"password": null}', "password?"],
])("whether a secret is required: %s", (_, file, text, secrets) => {
  expect(secretsOf(file, text)).toBe(secrets);
});
