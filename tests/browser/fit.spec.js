// The stage fits each screen that it is meant for.

import { example2, expect, test } from "./fixtures.js";

const fiveTasks = "#alpha=2&tasks=10,1,4,1,2;12,1,6,0,1;14,3,9,0;30,2,25,0;40,3,35,0";

// Whatever has to scroll, or is cut off, among the parts that must not.
const overflowing = (page) =>
  page.locator("html, main, .results, .runs, .rows, .verdict").evaluateAll((parts) =>
    parts.filter((it) => it.scrollHeight > it.clientHeight + 1 || it.scrollWidth > it.clientWidth + 1).map((it) => it.className || it.tagName));

for (const [width, height, extra] of [
  [1366, 768, ""],
  [1366, 768, "&versus=fp"],
  [1366, 768, "&versus=fp,np"],
  [1366, 768, "&priorities=rm&versus=edf"],
  [1024, 768, "&present=1"],
  [1024, 768, "&present=1&priorities=rm"],
  [1280, 720, "&present=1"],
  [1920, 1080, "&present=1&versus=fp"],
  [1280, 720, "&present=1&window=1"],
]) {
  test(`five tasks fit ${width}x${height}${extra}`, async ({ app, page }) => {
    await page.setViewportSize({ width, height });
    await app.open(fiveTasks + extra);
    await expect(app.headline).toContainText("A job can miss");
    for (const part of [app.slider, app.verdict, ...(await page.locator(".plot").all())]) await expect(part).toBeInViewport({ ratio: 0.99 });
    for (const plot of await page.locator(".plot").all()) expect((await plot.boundingBox()).height).toBeGreaterThan(85);
    expect(await overflowing(page)).toEqual([]);
  });
}

test("the first screen is calm, gives the charts the room, and loads no worker", async ({ app, page }) => {
  await app.open();
  await expect(page.locator("[data-policy=fp]")).toContainText("misses");
  expect(await page.locator(":is(button, select, input, a):visible:not(.rows *)").count()).toBeLessThanOrEqual(24);
  const { words, chartShare } = await page.evaluate(() => {
    for (const part of document.querySelectorAll(".rows, .unseen, .skip")) part.style.visibility = "hidden";
    const chosen = [...document.querySelectorAll("select")].map((select) => select.selectedOptions[0].text);
    for (const select of document.querySelectorAll("select")) select.replaceChildren();
    const areas = [...document.querySelectorAll(".plot, .time-axis")].map((chart) => chart.clientWidth * chart.clientHeight);
    return {
      words: [document.body.innerText, ...chosen].join(" ").match(/\S*[\p{L}\p{N}]\S*/gu).length,
      chartShare: areas.reduce((sum, area) => sum + area) / (innerWidth * innerHeight),
    };
  });
  expect(words).toBeLessThanOrEqual(170);
  expect(chartShare).toBeGreaterThanOrEqual(0.45);
  expect(page.workers()).toEqual([]);
});

test("the charts grow with the screen, and a presenter turns panels off by key", async ({ app, page }) => {
  await app.open("#alpha=1&tasks=10,2,4,1,2;10,1,6,0,1;12,5,9,0");
  const height = async () => (await app.gantt.boundingBox()).height;
  const small = await height();
  await page.setViewportSize({ width: 1920, height: 1080 });
  await expect.poll(height).toBeGreaterThan(1.25 * small);
  await app.press("Present");
  await page.keyboard.press("Space");
  await app.button("Pause").click();
  for (const key of ["1", "2", "4"]) await page.keyboard.press(key);
  await expect(page.locator(".tasks, .policies, .demand")).toHaveCount(0);
  await expect(app.slider).toBeInViewport({ ratio: 1 });
  const before = await app.slider.inputValue();
  for (const key of ["4", "]"]) await page.keyboard.press(key);
  await expect(app.slider).not.toHaveValue(before);
  await page.keyboard.press("m");
  await expect(page.locator(".demand .plot")).toBeInViewport({ ratio: 0.99 });
  await expect(app.moment).toContainText("misses its deadline");
});

test("on a phone the slider stays in sight of either chart", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await app.open();
  for (const plot of await page.locator(".plot").all()) {
    await plot.evaluate((it) => it.scrollIntoView({ block: "center" }));
    for (const part of [plot, app.slider]) await expect(part).toBeInViewport({ ratio: 0.99 });
  }
});

test("an embed fits its frame, shows its panels only, and stores nothing", async ({ app, page }) => {
  for (const width of [500, 700, 1000]) {
    await page.setViewportSize({ width, height: 640 });
    await app.open(`${example2("110")}&embed=alpha,verdict,demand`);
    for (const part of [app.slider, app.verdict, page.locator(".plot")]) await expect(part).toBeInViewport({ ratio: 0.99 });
    expect(await overflowing(page)).toEqual([]);
  }
  await app.alpha.fill("2");
  await expect(page).toHaveURL(/alpha=2.*embed=alpha,verdict/);
  await expect(page.locator("header, .tasks, .schedule")).toHaveCount(0);
  expect(await page.evaluate(() => localStorage.length + sessionStorage.length)).toBe(0);
});

test("a real set keeps its names and its delete buttons, and fills the column", async ({ app }) => {
  const tasks = Array.from({ length: 16 }, (_, index) => `${1_000_000 + 100_000 * index},${40_000 + index},1000000`);
  await app.open(`#unit=us&names=${tasks.map((_, index) => `camera_preprocess_${index}`)}&tasks=${tasks.join(";")}`);
  expect(await app.cell("Name of task 1").evaluate((it) => it.scrollWidth - it.clientWidth)).toBe(0);
  await expect(app.button("Delete camera_preprocess_9")).toBeInViewport({ ratio: 1 });
  await expect(app.slider).toBeInViewport({ ratio: 1 });
  await expect(app.moment).toContainText("At 0 µs");
});

test("with many long names the time axis stays in sight, and the names can be told apart", async ({ app, page }) => {
  const names = Array.from({ length: 16 }, (_, index) => `Control_of_the_axis_number_${index}_inner_loop_task`);
  await app.open(`#names=${names}&tasks=${names.map((_, index) => `${100 + 7 * index},5,${20 + 5 * index}`).join(";")}&versus=np`);
  await expect(page.locator(".time-axis")).toBeInViewport({ ratio: 0.95 });
  await expect(page.locator(".runs > .plot").last()).not.toBeInViewport({ ratio: 0.99 });
  await expect(page.locator(".short-name")).toHaveCount(16);
  expect(new Set(await page.locator(".short-name").allTextContents()).size).toBe(16);
});
