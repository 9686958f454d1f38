// What is on screen survives a link, a reload and Back, and what follows from it is never out of date.

import { drive, example2, expect, test } from "./fixtures.js";

const REPLAY = `${example2("100")}&replay=2,0;1,0.1;0,1.2`.replace("v=1", "v=4");
const EXERCISE = `${example2("000")}&goal=passes&free=X,C1`;

/** Opens the link under Share in a browser that has stored nothing. */
async function followShare(page, browser, site) {
  await page.getByRole("button", { name: "Share" }).click();
  const link = await page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
  await page.keyboard.press("Escape");
  const other = await browser.newPage({ viewport: page.viewportSize(), serviceWorkers: "block" });
  const app = drive(other, site);
  await app.open(new URL(link).hash);
  return { page: other, app };
}

test("a link that is shared during a replay opens on the miss", async ({ app, page, browser, site }) => {
  await app.open(example2("100"));
  await app.press("Watch it");
  await expect(app.clock).toHaveText("t = 4.1");
  const other = await followShare(page, browser, site);
  await expect(other.app.verdict).toContainText("In the pattern below");
  await expect(other.app.moment).toContainText("τ2 misses its deadline at 4.1");
  await other.app.press("Back to my releases");
  await expect(other.page.getByText("No miss in this run")).toBeVisible();
});

test("a link keeps the zoom of both charts, and so does a reload at once", async ({ app, page, browser, site }) => {
  await app.open(example2("110"));
  const pictures = (app) => Promise.all([app.pixels("demand"), app.pixels("schedule")]);
  const before = await pictures(app);
  await page.keyboard.press("w");
  await app.demand.press("w");
  const zoomed = await pictures(app);
  expect(zoomed.filter((picture) => before.includes(picture))).toEqual([]);
  await page.reload();
  await expect.poll(() => pictures(app)).toEqual(zoomed);
  const other = await followShare(page, browser, site);
  await expect.poll(() => pictures(other.app)).toEqual(zoomed);
});

test("a link keeps the chosen task, an l beside a stepper, and an experiment's curves and point", async ({ app, page, browser, site }) => {
  await app.open(`${example2("111")}&priorities=rm`);
  await page.locator(".bounds").getByRole("button", { name: "τ2" }).click();
  await expect((await followShare(page, browser, site)).app.window).toContainText("The critical instant of τ2");

  await app.open(`${example2("111")}&policy=heuristic&stepper=2`);
  await app.demand.press("ArrowRight");
  await expect((await followShare(page, browser, site)).app.demand).toHaveAttribute("aria-valuenow", "5");

  await app.open("#view=experiments&sets=10");
  await page.getByRole("checkbox", { name: "Combined" }).check();
  await page.getByRole("slider", { name: "Point" }).fill("2");
  const other = await followShare(page, browser, site);
  await expect(other.page.getByRole("checkbox", { name: "Combined" })).toBeChecked();
  await expect(other.page.getByRole("slider", { name: "Point" })).toHaveValue("2");
});

test("in a replay, Compare and More are about what is on show", async ({ app, page }) => {
  await app.open(REPLAY);
  await app.press("Compare");
  await expect(page.getByRole("application")).toHaveCount(3);
  await app.press("More for the schedule");
  const releases = page.getByRole("combobox", { name: "Releases" });
  await expect(releases.locator(":checked")).toHaveText("those of the replay");
  await app.press("Stop comparing");
  await expect(page.getByRole("application")).toHaveCount(1);
  await releases.selectOption({ index: 0 });
  await expect(page.locator(".replay")).toHaveCount(0);
});

test("the axis holds still while a job of a replay is dragged", async ({ app, page }) => {
  await app.open(REPLAY);
  const axis = () => page.locator(".time-axis canvas").evaluate((canvas) => canvas.toDataURL());
  const box = await app.gantt.boundingBox();
  const before = await axis();
  for (let x = 30; !(await page.locator(".over-handle").count()); x += 5) await page.mouse.move(box.x + x, box.y + 0.4 * box.height);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width / 2, box.y + 0.4 * box.height, { steps: 8 });
  await expect(page.locator(".custom")).toBeVisible();
  expect(await axis()).toBe(before);
});

test("Share follows a run to its end, and a cancelled run says that it is unfinished", async ({ app, page }) => {
  await app.open("#view=experiments&sets=1500");
  await app.press("Share");
  await expect(page.getByRole("dialog")).toContainText("Unfinished");
  await expect(page.getByRole("dialog")).not.toContainText("Unfinished", { timeout: 60_000 });
  const [finished] = await Promise.all([page.waitForEvent("download"), page.getByRole("dialog").getByRole("button", { name: "Counts: CSV" }).click()]);
  expect(String(await (await finished.createReadStream()).toArray())).toContain("constrained,uniform,0,all,15000,");
  await page.keyboard.press("Escape");

  await app.cell("Sets per model").fill("100000");
  await app.button("Run").click();
  await app.press("Cancel");
  const download = page.waitForEvent("download");
  expect(String(await app.download("Figure 1: SVG"))).toContain("Unfinished");
  expect((await download).suggestedFilename()).toBe("figure-1-unfinished.svg");
});

test("a sweep is still there after one of its sets, a reload and Back", async ({ app, page }) => {
  await app.open("#against=tasks&sets=20&seed=4");
  await expect(page.getByText("Done:")).toBeVisible();
  await app.press("open one");
  await expect(page).toHaveURL(/tasks=\d/);
  await page.reload();
  await expect(app.headline).toBeVisible();
  await page.goBack();
  await expect(app.button("Your own")).toHaveAttribute("aria-pressed", "true");
  await expect(app.cell("Seed")).toHaveValue("4");
});

test("the slider's range follows a typed α up and down again", async ({ app }) => {
  await app.open(example2("110"));
  const range = () => app.slider.evaluate((slider) => [slider.max, slider.step]);
  const before = await range();
  await app.alpha.fill("100");
  await expect(app.slider).toHaveAttribute("max", "140");
  await app.alpha.fill("1");
  expect(await range()).toEqual(before);
});

test("a job's field keeps what is typed while the pointer moves and the schedule plays", async ({ app, page }) => {
  await app.open(`${example2("110")}&times=0,5&job=1,1`);
  await app.button("Play").click();
  await app.cell("Work of this job").fill("0.7");
  await page.locator("#task-1-period").hover();
  await expect(app.clock).not.toHaveText("t = 0");
  await expect(app.cell("Work of this job")).toHaveValue("0.7");
  await app.cell("Work of this job").press("Enter");
  // The jobs that are out of view stay.
  await expect(page).toHaveURL(/releases=2,0;0,1,0,0.7;.*;2,84&/);
});

test("with a faulty cell, a replay can be kept and each row keeps its X", async ({ app, page }) => {
  await app.open(REPLAY);
  await app.cell("WCET C of τ2").fill("x");
  await app.press("Keep these");
  await expect(page.locator(".custom")).toContainText("3 jobs");
  await app.cell("WCET C of τ2").fill("1");
  await expect(page).toHaveURL(/releases=2,0;1,0.1;0,1.2/);

  await app.open(`${example2("000")}&policy=optimal`);
  await app.cell("WCET C of τ2").fill("x");
  await app.press("Delete τ1");
  expect(await app.x()).toBe("10");
});

test("work on an exercise is kept, and Share warns while it has a fault", async ({ app, page, context, site }) => {
  await app.open(EXERCISE);
  await page.getByRole("checkbox", { name: "τ1 may preempt" }).check();
  await app.cell("WCET C of τ1").fill("0.x");
  await page.reload();
  await expect(app.cell("WCET C of τ1")).toHaveValue("0.x");
  await app.cell("WCET C of τ1").fill("0.5");
  await app.cell("WCET C of τ1").fill("");
  await app.press("Share");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("an earlier answer");
  await page.keyboard.press("Escape");
  await app.cell("WCET C of τ1").fill("0.25");
  await expect(page).toHaveURL(/tasks=7,0.25/);

  const later = drive(await context.newPage(), site);
  await later.open(EXERCISE);
  await expect(later.cell("WCET C of τ1")).toHaveValue("0.25");
  expect(await later.x()).toBe("100");
  await later.open(`${example2("010")}&start=${encodeURIComponent(example2("000").slice(5))}&goal=passes&free=X,C1`);
  await expect.poll(later.x).toBe("010");
});

test("a lesson's prediction survives a reload", async ({ app, page }) => {
  await app.open("#lesson=delay&step=2");
  await page.locator(".exercise > button").first().click();
  const outcome = await page.locator("#prediction-outcome").textContent();
  await page.reload();
  await expect(page.locator("#prediction-outcome")).toHaveText(outcome);
});

test("the charts are light as soon as printing begins, and dark again after it", async ({ app, page }) => {
  await app.open(`${example2("100")}&theme=light`);
  await expect(app.headline).toContainText("can miss");
  const light = await app.pixels("schedule");
  await app.open(`${example2("100")}&theme=dark`);
  await expect.poll(() => app.pixels("schedule")).not.toBe(light);
  const after = (name) => page.evaluate((name) => dispatchEvent(new Event(name)) && document.querySelector(".schedule .surface canvas").toDataURL(), name);
  expect(await after("beforeprint")).toBe(light);
  expect(await after("afterprint")).not.toBe(light);
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("html")).toHaveCSS("background-color", "rgb(255, 255, 255)");
});
