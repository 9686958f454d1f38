// Back and Forward move between views, lessons and steps, and leave the task set alone.

import { expect, test } from "./fixtures.js";

const LINK = "#v=1&tasks=20,1,20;30,2,30";
const period = (page) => page.locator("#task-0-period");
const entries = (page) => page.evaluate(() => history.length);

test("Back and Forward move between views, lessons and steps", async ({ app, page }) => {
  const step = (number) => page.getByText(`Lesson 1, step ${number}`);
  const firstLesson = page.locator(".lesson-list li button").first();
  await app.open(LINK);
  await app.button("Lessons").click();
  await firstLesson.click();
  await app.button("Next").click();
  await expect(step(2)).toBeVisible();
  await app.button("Experiments").click();
  await expect(page).toHaveURL(/view=experiments/);
  for (const shown of [step(2), step(1), firstLesson, period(page)]) {
    await page.goBack();
    await expect(shown).toBeVisible();
  }
  for (const shown of [firstLesson, step(1), step(2)]) {
    await page.goForward();
    await expect(shown).toBeVisible();
  }
});

test("edits add no entry, and Back neither reverts them nor adds a step to undo", async ({ app, page }) => {
  await app.open(LINK);
  await app.button("Lessons").click();
  await app.button("Playground").click();
  await expect(page).toHaveURL(/tasks=20,/);
  const before = await entries(page);
  await period(page).fill("77");
  await expect(page).toHaveURL(/tasks=77,/);
  expect(await entries(page)).toBe(before);
  await page.locator("#task-0-wcet").fill("1.x");
  await page.goBack();
  await page.goBack();
  await expect(page).toHaveURL(/tasks=77,/);
  await expect(page.locator("#task-0-wcet")).toHaveValue("1.x");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(page.locator("#task-0-wcet")).toHaveValue("1");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(period(page)).toHaveValue("20");
});

test("Back from another page to an early entry keeps the latest edits", async ({ app, page, site }) => {
  site.replace.set("notes.html", '<link rel="icon" href="icon.svg">Notes');
  await app.open(LINK);
  await app.button("Lessons").click();
  await app.button("Playground").click();
  await period(page).fill("77");
  await page.goto(`${site.url}notes.html`);
  await page.evaluate(() => history.go(-3));
  await expect(period(page)).toHaveValue("77");
});

test("Back returns to an earlier link, unless the later one has been edited", async ({ app, page }) => {
  await app.open(LINK);
  await app.open("#tasks=9,1,9");
  await expect(period(page)).toHaveValue("9");
  await page.goBack();
  await expect(period(page)).toHaveValue("20");
  await page.goForward();
  await expect(period(page)).toHaveValue("9");
  await period(page).fill("77");
  await page.goBack();
  await expect(page).toHaveURL(/tasks=77,/);
  await expect(period(page)).toHaveValue("77");
});
