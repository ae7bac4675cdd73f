import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { idsOf, ownRepository, plan, save } from "./support.js";

const manifest = (version) => ({ name: "lib", private: true, version, type: "module", types: "index.d.ts" });
const status = (cases) => ({ "index.d.ts": `export declare function status(): ${cases};` });

test.each([
  ["all", '"up" | "down" | "slow"', "2.0.0", "### Breaking changes"],
  ["common", '"up" | "down" | "slow"', "1.1.0", "### Rare breaks"],
  ["common", '"up" | "down" | null', "2.0.0", "### Breaking changes"],
])("with api.breaks %s, a result that becomes %s calls for %s", async (breaks, cases, next, heading) => {
  const settings = { "typepact.json": { api: { breaks } } };
  const dir = ownRepository({ "package.json": manifest("1.0.0"), ...settings, ...status('"up" | "down"') }, "v1.0.0");
  save(dir, "fix: say more", { "package.json": manifest("1.1.0"), ...status(cases) });
  expect(await plan(dir)).toMatchObject({ next, notes: expect.stringContaining(heading) });
  expect(idsOf(await check({ dir }))).toEqual(next === "1.1.0" ? [] : ["version-too-small"]);
});
