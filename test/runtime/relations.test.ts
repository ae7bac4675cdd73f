import { test } from "vitest";
import { allOptional, boolean, define, expectLoad, json, list, number, object, SECRET, text } from "./support.js";

const definition = define({
  tls: object({
    ...allOptional({
      cert: { ...text, requires: ["tls:key"], conflicts: ["tls:acme"] },
      key: { ...text, minLength: 2 },
      acme: { ...boolean, conflicts: ["tls:cert"] },
      peers: list(object(allOptional({ user: { ...text, requires: ["tls:peers:[n]:pass"] }, pass: text }))),
      token: { ...text, secret: true },
    }),
    min: { ...number, default: 1, requires: ["tls:key"] },
    max: { ...number, default: 5 },
  }),
});

test.each(
  Object.entries({
    "a default asks for nothing": { want: { "tls:min": 1 } },
    "both are set": { env: { TLS__CERT: "c", TLS__KEY: "kk" }, want: { "tls:key": "kk" } },
    "one is missing": { files: json({ tls: { cert: "c" } }), error: ["default.json:3:13: tls:cert requires tls:key"] },
    "a blank asks for nothing": { env: { TLS__CERT: "" }, want: { "tls:cert": "" } },
    "a blank gives nothing": { env: { TLS__CERT: "c", TLS__KEY: "" }, error: ["requires tls:key"] },
    "a bad value is one problem": { env: { TLS__CERT: "c", TLS__KEY: "k" }, error: ["at least 2"] },
    "a conflict is one problem": {
      env: { TLS__CERT: "c", TLS__KEY: "kk", TLS__ACME: "on" },
      error: ["TLS__CERT: tls:cert conflicts with tls:acme (TLS__ACME)"],
    },
    "a switch that is off": { env: { TLS__CERT: "c", TLS__KEY: "kk", TLS__ACME: "off" }, want: { "tls:acme": false } },
    "each item for itself": {
      files: json({ tls: { peers: [{ user: "a", pass: "p" }, { user: "b" }] } }),
      error: ["tls:peers:1:user requires tls:peers:1:pass"],
    },
    "beside a file that cannot be read": { files: json("{"), env: { TLS__CERT: "c" }, error: ["not valid JSON"] },
  }),
)("rules across keys: %s", (_, spec) => expectLoad({ definition, ...spec }));

const above = ({ tls }) => (tls.min > tls.max ? [{ key: "tls.min", message: "is above the maximum" }] : []);

test.each(
  Object.entries({
    "finds nothing": { validate: above, want: { "tls:max": 5 } },
    "returns nothing": { validate: () => {}, want: { "tls:max": 5 } },
    "is placed, and joins the others": {
      validate: above,
      env: { TLS__MIN: "9" },
      count: 2,
      error: ["TLS__MIN: tls:min is above the maximum", "requires"],
    },
    "never sees a broken value": {
      validate: ({ tls }) => tls.max.toFixed(),
      env: { TLS__MAX: "x" },
      error: ["must be a number"],
    },
    "names no key": { validate: () => [{ message: "has no use" }], error: ["the configuration has no use"] },
    "names an unknown key": { validate: () => [{ key: "other", message: "is off" }], error: ["other is off"] },
    "quotes a secret": {
      validate: ({ tls }) => [{ key: "tls:token", message: `is weak: ${tls.token}` }],
      env: { TLS__TOKEN: SECRET },
      error: ["is weak: [secret]"],
    },
  }),
)("validate %s", (_, spec) => expectLoad({ definition, ...spec }));
