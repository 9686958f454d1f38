// Presenting, printing and embedding.

import { drive, example2, expect, test } from "./fixtures.js";

const PROJECTOR = { width: 1280, height: 720 };
const FIVE_TASKS = "#alpha=2&tasks=10,1,4,1,2;12,1,6,0,1;14,3,9,0;30,2,25,0;40,3,35,0";

/** The least size of any text in sight, but for subscripts, and the charts' share of the screen. */
const measure = (page) =>
  page.evaluate(() => {
    const hasText = (element) => [...element.childNodes].some((node) => node.nodeType === Node.TEXT_NODE && node.data.trim());
    const texts = [...document.querySelectorAll("#app :not(sub, .unseen, .skip)")].filter((it) => it.checkVisibility() && (hasText(it) || it.matches("[type=text]")));
    const areas = [...document.querySelectorAll(".plot, .time-axis")].map((chart) => chart.clientWidth * chart.clientHeight);
    return {
      type: Math.min(...texts.map((it) => parseFloat(getComputedStyle(it).fontSize))),
      charts: areas.reduce((sum, area) => sum + area) / (innerWidth * innerHeight),
    };
  });

for (const scene of [example2("110"), example2("100"), `${example2("100")}&versus=fp,np`, `${example2("100")}&window=1`, FIVE_TASKS]) {
  test(`the back row gets type of 20 px and charts on 45% of the screen: ${scene}`, async ({ app, page }) => {
    await page.setViewportSize(PROJECTOR);
    await app.open(`${scene}&present=1`);
    await expect(app.headline).toContainText(/Schedulable|can miss/);
    const { type, charts } = await measure(page);
    expect(type).toBeGreaterThanOrEqual(20);
    expect(charts).toBeGreaterThanOrEqual(0.45);
  });
}

test("at 1024x768 the queue and the working are in sight", async ({ app, page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await app.open(`${example2("100")}&present=1`);
  await expect(page.locator(".queue")).toBeInViewport({ ratio: 0.99 });
  await page.keyboard.press("5");
  for (const part of [".formula", ".terms", ".window .plot", ".demand .plot"]) await expect(page.locator(part)).toBeInViewport({ ratio: 0.99 });
});

test("at 1024x768 a lesson's formula and stepper are in sight", async ({ app, page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await app.open("#lesson=equation&step=2&present=1");
  await expect(page.locator(".formula")).toBeInViewport({ ratio: 0.99 });
  await app.open("#lesson=search&present=1");
  await app.press("Step through Algorithm 3");
  for (const part of [app.button("Make it my X"), page.getByRole("checkbox", { name: "τ3 may preempt" })]) await expect(part).toBeInViewport({ ratio: 0.99 });
});

test("a presenter's keys work from inside a field, and homework can be set", async ({ app, page }) => {
  await app.open(`${example2("000")}&present=1`);
  await app.cell("period T of τ1").focus();
  await page.keyboard.press("PageDown");
  await expect(app.clock).toHaveText("t = 1");
  await app.press("Share");
  await app.press("Set as homework");
  await expect(app.cell("Link to the exercise")).toBeVisible();
});

test("a link keeps its panels, l, b and the playhead", async ({ app, page, context, site }) => {
  await app.open("#alpha=1&tasks=10,2,4,1;12,2,7,0;20,5,20,0&present=1");
  for (const key of ["1", "PageDown"]) await page.keyboard.press(key);
  await expect(page).toHaveURL(/present=1&hide=tasks&t=2$/);
  const other = drive(await context.newPage(), site);
  await other.open(new URL(page.url()).hash);
  await expect(other.clock).toHaveText("t = 2");

  await app.demand.press("ArrowRight");
  await page.getByRole("slider", { name: "b", exact: true }).press("ArrowLeft");
  await app.press("Share");
  const link = await app.cell("Link").inputValue();
  expect(link).toMatch(/v=3.*hide=tasks&window=1&l=8&b=3&t=2$/);
  await other.open(new URL(link).hash);
  await expect(other.window).toContainText("l = 8");
  await expect(other.window.getByRole("slider")).toHaveValue("3");
  await expect(other.cell("period T of τ1")).toHaveCount(0);

  await other.open(`${example2("110")}&present=1`);
  await expect(other.window).toHaveCount(0);
  await expect(other.cell("period T of τ1")).toBeVisible();
});

test("a clicker steps a stepper, a lesson or the schedule, also after a click", async ({ app, page }) => {
  await app.open(`${example2("110")}&policy=heuristic&present=1`);
  await app.policy("heuristic").click();
  await page.keyboard.press("Space");
  await app.button("Pause").click();
  for (const key of ["0", "PageDown", "PageDown", "PageUp"]) await page.keyboard.press(key);
  await expect(app.clock).toHaveText("t = 1");

  await app.press("More for the schedule");
  await page.keyboard.press("Escape");
  await expect(page.locator(":popover-open")).toHaveCount(0);
  await expect(app.button("Present")).toHaveAttribute("aria-pressed", "true");

  await app.press("Step through Algorithm 3");
  await expect(page.locator("[aria-current=step]")).toContainText("set that to 1");
  for (const key of ["PageDown", "PageDown", "PageDown"]) await page.keyboard.press(key);
  await expect(page.locator("[aria-current=step]")).toContainText("Test the final X");

  await app.open("#lesson=demand&present=1");
  await expect(page.getByText("Lesson 1, step 1")).toBeVisible();
  await page.keyboard.press("PageDown");
  await expect(page.getByText("Lesson 1, step 2")).toBeVisible();
});

test("Algorithm 2's tree grows level by level, and fits however wide it gets", async ({ app, page }) => {
  await page.setViewportSize(PROJECTOR);
  await app.open("#tasks=50,1,20;50,1,25;50,1,30;50,1,35&policy=optimal&present=1");
  await app.press("Step through Algorithm 2");
  const nodes = page.locator(".tree button");
  await expect(nodes).toHaveCount(1);
  for (let step = 1; step < 6; step++) await page.keyboard.press("PageDown");
  await expect(nodes).toHaveText(["0", "1", "0", "1", "0", "1"]);
  for (let step = 6; step < 30; step++) await page.keyboard.press("PageDown");
  await expect(page.locator(".stepper")).toContainText("Branches 10 to 16 of 16");
  for (const part of [...(await nodes.all()), page.locator(".fate")]) await expect(part).toBeInViewport({ ratio: 0.99 });
});

test("printing gives one page, with charts in their own shape and no buttons", async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  for (const scene of [`${FIVE_TASKS}&versus=fp,np`, `${example2("100")}&window=1`, `${FIVE_TASKS}&priorities=rm`]) {
    await page.emulateMedia({ media: "screen" });
    await app.open(scene);
    await expect(app.headline).toContainText("can miss");
    expect(String(await page.pdf({ preferCSSPageSize: true })).match(/\/Type \/Page\b/g)).toHaveLength(1);
    await page.emulateMedia({ media: "print" });
    await expect(page.getByRole("button", { name: /Play|Share|Why|More|Watch/ })).toHaveCount(0);
    const stretches = await page.locator(".plot canvas").evaluateAll((all) => all.map((it) => it.clientWidth / it.clientHeight / (it.width / it.height)));
    for (const stretch of stretches) expect(stretch).toBeCloseTo(1, 1);
  }
});

test("printing from a narrow window fits one page of A4", async ({ app, page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  for (const scene of [FIVE_TASKS, `${FIVE_TASKS}&window=1`, `${FIVE_TASKS}&goal=passes&free=X`]) {
    await app.open(scene);
    await expect(app.headline).toContainText("can miss");
    expect(String(await page.pdf({ format: "A4", landscape: true })).match(/\/Type \/Page\b/g)).toHaveLength(1);
  }
});

test("an embed can be told its colours, and does not speak of a table that it lacks", async ({ app, page }) => {
  await app.open(`${example2("000")}&policy=optimal&embed=alpha,verdict,demand&theme=dark`);
  await expect(page.locator("html")).toHaveCSS("background-color", "rgb(22, 25, 29)");
  await expect(page.locator(".about")).toContainText("X = 1,1,0");
  await expect(page.locator("main")).not.toContainText(/table|your|my X/);
});

test("a picture can be two columns wide, and have no titles", async ({ app, page }) => {
  await app.open(example2("110"));
  await app.press("Share");
  await page.getByRole("checkbox", { name: "Two columns wide" }).check();
  await page.getByRole("checkbox", { name: "Titles" }).uncheck();
  const svg = String(await app.download("Schedule: SVG"));
  expect(svg).toContain('<svg width="838"');
  expect(svg).not.toContain("cp-EDF");
});

test("a link opens a stepper at its step, and Esc closes a dialog before it ends presenting", async ({ app, page }) => {
  await app.open(`${example2("000")}&policy=optimal&present=1&stepper=3`);
  await expect(page.locator(".stepper")).toContainText("3 of");
  await expect(app.cell("period T of τ3")).toBeInViewport();
  await page.keyboard.press("PageDown");
  await app.press("Share");
  await expect(app.cell("Link")).toHaveValue(/stepper=4$/);
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(app.button("Present")).toHaveAttribute("aria-pressed", "true");

  await app.open(`${example2("000")}&policy=optimal&stepper=999`);
  await expect(page.locator(".tree [aria-pressed=true]")).toHaveText("0✓");
  await app.open(`${example2("000")}&policy=optimal`);
  await expect(page.locator(".stepper")).toHaveCount(0);
});

test("keys that come before the page has caught up each hide a panel", async ({ app, page }) => {
  await app.open(`${example2("110")}&present=1`);
  await page.evaluate(() => ["1", "2", "4"].forEach((key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }))));
  await expect(page).toHaveURL(/hide=tasks,policies,test/);
});

test("presses that come before the page has caught up each move a stepper", async ({ app, page }) => {
  await app.open(`${example2("000")}&policy=optimal&stepper=1`);
  await app.button("Step on").evaluate((button) => [1, 2, 3].forEach(() => button.click()));
  await expect(page.locator(".stepper")).toContainText("4 of 7");
});
