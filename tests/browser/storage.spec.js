// Work in browser storage is never lost, and never comes back unasked.

import { readdir, readFile } from "node:fs/promises";
import { drive, expect, test } from "./fixtures.js";

const LINK = "#v=1&tasks=20,1,20;30,2,30";
const version1 = await readFile("tests/fixtures/storage-v1.json", "utf8");

const period = (page) => page.locator("#task-0-period");
const notices = (page) => page.locator(".notices");
const storedSets = (page) => page.evaluate(() => Object.keys(localStorage).filter((key) => key.startsWith("cpedf.work.")));

/** Storage is written before the address. */
async function setPeriod(page, value) {
  await period(page).fill(value);
  await expect(page).toHaveURL(new RegExp(`tasks=${value},`));
}

async function undo(page, toPeriod) {
  await page.keyboard.press("ControlOrMeta+z");
  await expect(page).toHaveURL(new RegExp(`tasks=${toPeriod},`));
}

async function newTab(context, site, fragment) {
  const tab = await context.newPage();
  await drive(tab, site).open(fragment);
  return tab;
}

/** Leaves no room at all, with data that is not ours. */
const fillStorage = (page) =>
  page.evaluate(() => {
    localStorage.filler = "";
    for (let size = 1 << 22; size >= 1; size >>= 1) {
      try {
        localStorage.filler += "x".repeat(size);
      } catch {
        // The next size is smaller.
      }
    }
  });

test("even a half-typed cell survives a reload at once", async ({ app, page }) => {
  await app.open(LINK);
  await period(page).fill("1.x");
  await page.reload();
  await expect(period(page)).toHaveValue("1.x");
});

test("work survives a reload when the browser refuses the new address", async ({ app, page }) => {
  await app.open(LINK);
  await page.evaluate(() => {
    history.replaceState = () => {
      document.title = "refused";
      throw new DOMException("Too many calls", "SecurityError");
    };
  });
  await period(page).fill("77");
  await expect(page).toHaveTitle("refused");
  await page.reload();
  await expect(period(page)).toHaveValue("77");
});

test("edits are written once they rest, or when the page is left", async ({ app, page }) => {
  await page.clock.install({ time: 0 });
  await app.open(LINK);
  await page.clock.pauseAt(3_600_000);
  for (const value of ["21", "22", "23"]) {
    await period(page).fill(value);
    await page.clock.runFor(300);
  }
  expect([page.url().endsWith(LINK), await storedSets(page)]).toEqual([true, []]);
  await page.clock.runFor(300);
  await expect(page).toHaveURL(/tasks=23,/);
  expect(await storedSets(page)).toHaveLength(1);
  await period(page).fill("24");
  await page.reload();
  await expect(period(page)).toHaveValue("24");
});

test("neither a link nor another tab destroys work", async ({ app, page, context, site }) => {
  await app.open(LINK);
  await setPeriod(page, "77");
  const second = await newTab(context, site);
  await expect(period(second)).toHaveValue("77");
  const other = drive(second, site);
  await other.open("#tasks=9,1,9");
  await setPeriod(second, "88");
  await second.reload();
  await page.reload();
  await expect(period(page)).toHaveValue("77");
  await expect(period(second)).toHaveValue("88");
  await other.button("Open").click();
  await other.press("τ1 (77, 1,");
  await expect(period(second)).toHaveValue("77");
});

test("an edit that was undone does not come back in a new tab", async ({ app, page, context, site }) => {
  await app.open(LINK);
  await setPeriod(page, "77");
  await undo(page, "20");
  await expect(period(await newTab(context, site))).not.toHaveValue("77");
  await setPeriod(page, "88");
  await page.reload();
  await setPeriod(page, "99");
  await undo(page, "88");
  await expect(period(await newTab(context, site))).toHaveValue("88");
  expect(await storedSets(page)).toHaveLength(1);
});

test("a reload shows the tab's own set, although another tab has changed the stored one", async ({ app, page, context, site }) => {
  await app.open(LINK);
  await setPeriod(page, "77");
  const other = await newTab(context, site);
  await expect(period(other)).toHaveValue("77");
  await setPeriod(page, "88");
  await other.reload();
  await expect(period(other)).toHaveValue("77");
});

test("a file whose opening was undone does not come back in a new tab", async ({ app, page, context, site }) => {
  await app.open(LINK);
  await setPeriod(page, "77");
  await app.button("Open").click();
  await page.locator("input[type=file]").setInputFiles({ name: "a.csv", mimeType: "text/csv", buffer: Buffer.from("T,C\n55,1\n") });
  await expect(page).toHaveURL(/tasks=55,/);
  await undo(page, "77");
  await expect(period(await newTab(context, site))).toHaveValue("77");
});

test("two deployments on one origin keep their work apart", async ({ app, page, site }) => {
  for (const file of await readdir("dist", { withFileTypes: true })) {
    if (file.isFile()) site.replace.set(`other/${file.name}`, await readFile(`dist/${file.name}`));
  }
  await app.open(LINK);
  await setPeriod(page, "77");
  await app.open("other/index.html");
  await expect(period(page)).not.toHaveValue("77");
  await setPeriod(page, "88");
  await app.open("index.html");
  await expect(period(page)).toHaveValue("77");
});

test("storage of version 1 opens whole, and stays", async ({ app, page }) => {
  await page.addInitScript((json) => (localStorage["cpedf.work.a-0"] = json), version1);
  await app.open();
  await page.locator("#task-0-wcet").fill("1");
  await expect(page).toHaveURL(/alpha=0.5&names=sensor&tasks=7,1,2,1,1&releases=0,0.5,1&policy=heuristic&versus=limited&until=40/);
  expect(await page.evaluate(() => localStorage["cpedf.work.a-0"])).toBe(version1);
});

test("a tab of the first release is restored by a reload", async ({ app, page }) => {
  await page.addInitScript((json) => (sessionStorage["cpedf.tab"] = json), version1);
  await app.open();
  await expect(page.locator("#task-0-wcet")).toHaveValue(JSON.parse(version1).draft.rows[0].cells[1]);
});

test("every damaged entry is kept, and a newer version is left untouched", async ({ app, page }) => {
  const entries = { "cpedf.damaged": "{earlier", "cpedf.work.a": "{first", "cpedf.work.b": '{"version":1}', "cpedf.work.c": '{"version":99}' };
  await app.open();
  await page.evaluate((entries) => Object.assign(localStorage, entries), entries);
  await page.reload();
  await expect(notices(page)).toContainText("damaged");
  await expect(notices(page)).toContainText("format version 99");
  await setPeriod(page, "77");
  expect(await page.evaluate(() => Object.values(localStorage))).toEqual(expect.arrayContaining(Object.values(entries)));
  await page.reload();
  await app.button("Open").click();
  await expect(page.getByRole("button", { name: /^Damaged work/ })).toHaveCount(3);
  await expect(notices(page)).not.toContainText("damaged");
  expect(Object.values(entries)).toContain(String(await app.download(/^Damaged work/)));
});

test("no work makes way for the 31st set, and no other version is touched", async ({ app, page }) => {
  const newer = '{"version":99,"at":0}';
  await page.addInitScript(([fixture, newer]) => {
    for (let at = 1; at <= 30; at++) localStorage[`cpedf.work.${at}`] = JSON.stringify({ ...fixture, at });
    localStorage["cpedf.work.newer"] = sessionStorage[`cpedf.tab@${location.pathname}`] = newer;
  }, [JSON.parse(version1), newer]);
  await app.open(LINK);
  await setPeriod(page, "77");
  expect(await page.evaluate(() => [localStorage.length, localStorage["cpedf.work.newer"], Object.values(sessionStorage)])).toEqual([32, newer, [newer]]);
  await app.button("Open").click();
  await app.press("Next task sets");
  await expect(page.locator(".earlier")).toHaveCount(1);
});

test("full storage drops nothing, and the page says so", async ({ app, page }) => {
  await app.open(LINK);
  await page.evaluate((json) => (localStorage["cpedf.work.1"] = json), version1);
  await fillStorage(page);
  await setPeriod(page, "77");
  await expect(notices(page)).toContainText("Deleting earlier work under Open makes room");
  expect(await page.evaluate(() => localStorage["cpedf.work.1"])).toBe(version1);
});

test("a change of scheduler alone is kept", async ({ app, page, context, site }) => {
  await app.open(LINK);
  await app.policy("np").click();
  await expect(page).toHaveURL(/policy=np/);
  await expect(drive(await newTab(context, site), site).policy("np")).toHaveAttribute("aria-pressed", "true");
});

test("a set that is opened again is updated in place, unless another tab has changed it since", async ({ app, page, context, site }) => {
  const periods = () => page.evaluate(() => Object.values(localStorage).map((json) => JSON.parse(json).draft.rows[0].cells[0]).sort());
  await app.open(LINK);
  await setPeriod(page, "77");
  const second = await newTab(context, site);
  await setPeriod(second, "88");
  await expect.poll(periods).toEqual(["88"]);
  await undo(second, "77");
  await expect.poll(periods).toEqual(["77"]);
  await setPeriod(second, "88");
  await expect.poll(periods).toEqual(["88"]);
  await setPeriod(page, "99");
  expect(await periods()).toEqual(["88", "99"]);
});

test("storage of version 3 opens whole", async ({ app, page }) => {
  const [json] = (await readFile("crates/editor/fixtures/storage-v3.jsonl", "utf8")).split("\n");
  await page.addInitScript((json) => (localStorage[`cpedf.work.a@${location.pathname}`] = json), json);
  await app.open();
  await app.press("Share");
  expect((await app.cell("Link").inputValue()).split("#")[1]).toBe(JSON.parse(json).address);
});

test("earlier work can be deleted and restored", async ({ app, page }) => {
  await app.open(LINK);
  await setPeriod(page, "77");
  await app.button("Open").click();
  for (const [action, count] of [["Delete", 0], ["Restore", 1], ["Delete", 0]]) {
    await app.press(`${action} τ1 (77,`);
    expect(await storedSets(page)).toHaveLength(count);
  }
  await page.keyboard.press("Escape");
  await app.button("Lessons").click();
  await page.reload();
  expect(await storedSets(page)).toEqual([]);
});

for (const [state, sabotage] of [
  ["blocked", () => ["localStorage", "sessionStorage"].forEach((name) => Object.defineProperty(window, name, { get: () => { throw Error("denied"); } }))],
  ["read-only", () => (Storage.prototype.setItem = () => { throw Error("quota"); })],
]) {
  test(`${state} storage gives a notice and a working page, and loses nothing`, async ({ app, page, context, site }) => {
    const other = await newTab(context, site, LINK);
    await setPeriod(other, "88");
    await page.addInitScript(sabotage);
    await app.open(LINK);
    await setPeriod(page, "77");
    await expect(notices(page)).toContainText("blocked or full");
    expect(await storedSets(other)).toHaveLength(1);
  });
}
