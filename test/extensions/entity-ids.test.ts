import path from "node:path";
import { expect, test } from "vitest";
import { createProject } from "../../src/testing/index.js";
import { ROOT } from "../support/project.js";

const generators = [path.join(ROOT, "examples/entity-ids/entity-ids.ts")];
const model = (text, from = "./ids.gen.js") => `import type * as ids from "${from}";\n${text}\n`;

test("entities use their own ids from the first run; the ids are checked, and do not mix", async () => {
  using project = createProject({
    "typepact.json": { generators },
    "src/model.ts": `import type { OrderId, ShopId, UserId } from "./ids.gen.js";
/** @entity prefix u"$. */ export interface User { id: UserId; orders: Order[] }
/** @entity integer */ export interface Order { readonly id: OrderId; buyer: UserId }
/** @entity */ export type Shop = { id: ShopId };
// @ts-expect-error
export const mixed = (shop: Shop): UserId => shop.id;`,
  });
  (await project.generate()).assertFindings();
  expect(project.compile()).toEqual([]);
  (await project.check()).assertFindings();

  const { UserId, OrderId, ShopId } = await project.import("src/ids.gen.ts");
  const uuid = "123e4567-e89b-12d3-a456-426614174000";
  const values = ['u"$.7a', 'u"$.', 'u"$x7', 7, 0, 1.5, "7", uuid, `${uuid}\n`, null];
  expect([UserId, OrderId, ShopId].map((id) => values.filter(id.is))).toEqual([['u"$.7a'], [7], [uuid]]);
  expect(OrderId.parse(7)).toBe(7);
  expect(() => OrderId.parse("7")).toThrow('OrderId must be a whole number from 1, but got "7"');
});

test("options choose the file and the format, and a new entity may use its id at once", async () => {
  const user = "/** @entity */ export interface User { id: ids.UserId }";
  using project = createProject({
    "typepact.json": { generators, generatorOptions: { "entity-ids": { output: "lib/keys.ts", format: "integer" } } },
    "src/model.ts": model(user, "../lib/keys.js"),
  });
  (await project.generate()).assertFindings();
  const both = `${user}\n/** @entity */ export interface Team { id: ids.TeamId; lead: ids.UserId }`;
  project.write({ "src/model.ts": model(both, "../lib/keys.js") });
  (await project.generate()).assertFindings();
  expect(project.compile()).toEqual([]);
  expect((await project.import("lib/keys.ts")).TeamId.is(3)).toBe(true);
});

test("an entity with another's id, or with an unknown format, is reported and no import is blamed", async () => {
  using project = createProject({
    "typepact.json": { generators },
    "src/model.ts": model(`/** @entity */ export interface User { id: ids.UserId }
/** @entity */ export interface [|entity-id-mismatch|]Order { id: ids.UserId }
/** @entity ulid */ export interface [|entity-format-unknown|]Shop { id: ids.ShopId }`),
  });
  const run = await project.generate();
  run.assertFindings();
  expect(run.files).toEqual({});
});
