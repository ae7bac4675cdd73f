import path from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { application, typepact, write } from "../support/project.js";
import { findChromium } from "./chromium.js";

const HOSTILE = `</div><script>document.title = "run"</script><img src=x onerror="document.title = 'run'"> &amp; <!--`;
const SOURCE = `
interface Tree { label: string; children?: Tree[] }
/** The database. @options db */
export interface Db {
  /** How long to wait. @formerly database:connectTimeout */
  timeoutMs?: number;
  /** @secret @env PGPASSWORD @default "hunter2" */
  password: string;
  /** ${HOSTILE} */
  'x"><b>'?: string;
  ${"aVeryLongName".repeat(8)}?: string;
  größe?: number;
}
/** @options menu */
export interface Menu { tree?: Tree }
`;
const MANY = `/** @options big */\nexport interface Big {\n${Array.from({ length: 2000 }, (_, n) => `/** Number ${n}. */ key${n}x?: string;`).join("\n")}\n}`;

function pageFor(source) {
  const dir = application({ "src/options.ts": source });
  const { code, stdout, stderr } = typepact(["config", "docs", "--format", "html"], dir);
  if (code !== 0) throw new Error(stderr);
  return pathToFileURL(path.join(write(dir, { "page.html": stdout }), "page.html")).href;
}

let browser;
let url;
beforeAll(async () => {
  url = pageFor(SOURCE);
  browser = await chromium.launch({ executablePath: findChromium() });
});
afterAll(() => browser?.close());

async function open(address = url, options = {}) {
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
  onTestFinished(() => context.close());
  const page = await context.newPage();
  const events = [];
  page.on("pageerror", (error) => events.push(error.message));
  page.on("console", (message) => events.push(message.text()));
  page.on("request", (request) => request.isNavigationRequest() || events.push(request.url()));
  await page.goto(address);
  return { page, events };
}

const shownKeys = (page) => page.locator("article:not([hidden]) h3").allTextContents();
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());
const isInSight = (page, id) =>
  page.evaluate((anchor) => {
    const { top, height } = document.getElementById(anchor).getBoundingClientRect();
    return height > 0 && top >= document.querySelector("header").offsetHeight && top < innerHeight;
  }, id);

test("search takes every spelling, a former key, and words of the description", async () => {
  const { page } = await open();
  for (const query of ["db:timeoutMs", "DB__TIMEOUT_MS", "--db.timeout-ms", "connectTimeout", "wait long"]) {
    await page.fill("input", query);
    expect(await shownKeys(page), query).toEqual(["db:timeoutMs"]);
  }
  expect(await page.textContent("output")).toMatch(/^1 of \d+ keys$/);
  await page.fill("input", "nothing(*");
  expect([await shownKeys(page), await page.isVisible(".no-match")]).toEqual([[], true]);
});

test("a deep link shows its key below the header, even one that the search hides", async () => {
  const { page } = await open(`${url}#menu-tree`, { viewport: { width: 1000, height: 400 } });
  await expect.poll(() => isInSight(page, "menu-tree")).toBe(true);
  await page.fill("input", "timeout");
  await page.evaluate(() => (location.hash = "db-größe"));
  await expect.poll(() => isInSight(page, "db-größe")).toBe(true);
  const dead = await page.$$eval(
    "a",
    (links) => links.filter((a) => !document.getElementById(a.getAttribute("href").slice(1))).length,
  );
  expect(dead).toBe(0);
});

test("each spelling is copied", async () => {
  const { page } = await open();
  for (const spelling of ["db:timeoutMs", "DB__TIMEOUT_MS", "--db.timeout-ms"]) {
    await page.getByRole("button", { name: `Copy ${spelling}`, exact: true }).click();
    await expect.poll(() => clipboard(page)).toBe(spelling);
  }
});

test("the keyboard alone finds a key, copies it and clears the search", async () => {
  const { page } = await open();
  const every = await shownKeys(page);
  await page.keyboard.type("/pgpass");
  for (const key of ["Enter", "Tab", "Enter"]) await page.keyboard.press(key);
  await expect.poll(() => clipboard(page)).toBe("db:password");
  expect(page.url()).toBe(`${url}#db-password`);
  for (const key of ["/", "Escape"]) await page.keyboard.press(key);
  expect(await shownKeys(page)).toEqual(every);
});

test("a phone needs no sideways scrolling", async () => {
  const { page } = await open(url, { viewport: { width: 320, height: 640 }, isMobile: true });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});

test("comments stay text, no secret shows, and nothing is fetched", async () => {
  const { page, events } = await open();
  expect(await page.textContent("#db-x-b .prose")).toBe(HOSTILE);
  expect(await page.locator("img, b, main script").count()).toBe(0);
  expect(await page.content()).not.toContain("hunter2");
  expect([await page.title(), events]).toEqual(["Configuration", []]);
});

test("without scripts the keys show, and the controls that need one do not", async () => {
  const { page } = await open(url, { javaScriptEnabled: false });
  expect(await page.isVisible("#db-timeoutms")).toBe(true);
  expect(await page.locator("input:visible, button:visible").count()).toBe(0);
});

test("the colours follow the system", async () => {
  const { page } = await open(url, { colorScheme: "dark" });
  const brightness = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
  expect(await brightness()).toBeLessThan(50);
  await page.emulateMedia({ colorScheme: "light" });
  expect(await brightness()).toBeGreaterThan(200);
});

test("among 2,000 keys, links and search work, and what is out of sight is not laid out", async () => {
  const { page } = await open(`${pageFor(MANY)}#big-key1500x`);
  await expect.poll(() => isInSight(page, "big-key1500x")).toBe(true);
  expect(await page.$eval("#big-key700x dl", (node) => node.checkVisibility({ contentVisibilityAuto: true }))).toBe(
    false,
  );
  await page.fill("input", "KEY1999X");
  expect(await shownKeys(page)).toEqual(["big:key1999x"]);
});
