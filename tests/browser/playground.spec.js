import { example2, expect, test } from "./fixtures.js";

test("rows come and go by keyboard alone", async ({ app, page }) => {
  await app.open("#tasks=5,1,5");
  await app.button("Duplicate τ1").press("Enter");
  await expect(app.cell("Name of task 2")).toBeFocused();
  await page.keyboard.press("ArrowUp");
  await expect(app.cell("Name of task 1")).toBeFocused();
  await app.button("Delete τ2").press("Enter");
  await page.keyboard.press("Enter");
  await expect(page.getByText("The table is empty")).toBeVisible();
  await page.keyboard.press("Enter");
  await expect(app.verdict).toContainText("passes");
});

test("the demand chart selects, zooms, and goes to an interval", async ({ app, page }) => {
  await app.open(example2("111"));
  const [chart, equation] = [app.demand, page.locator(".equation")];
  await app.press("Show Eq. (9)");
  await chart.press("ArrowRight");
  await expect(equation).toContainText("demand 7 ≤ 7");
  await app.press("more failing intervals");
  await app.button("27 up to 32").click();
  await page.keyboard.press("Escape");
  await expect(equation).toContainText("at l = 27");
  const end = async () => Number(await chart.getAttribute("aria-valuemax"));
  for (const widen of [() => chart.press("s"), () => chart.press("d")]) {
    const before = await end();
    await widen();
    await expect.poll(end).toBeGreaterThan(before);
  }
  await app.press("View of the demand chart");
  await app.press("Slack");
  await expect(page.locator(".demand .legend")).toContainText("no slack left");
  await app.press("Logarithmic l");
  await app.press("Values as a table");
  await expect(page.getByRole("dialog")).toContainText("✕ no");
});

test("New starts plain EDF, in which D follows T and the demand is the textbook's", async ({ app, page }) => {
  await app.open();
  await app.startFrom("A new set: plain EDF");
  await app.press("Look inside the window");
  await expect(page.locator(".equation")).toContainText("Eq. (2)");
  await expect(page.locator(".demand .legend")).not.toContainText("blocking");
  await app.cell("period T of τ1").fill("1,5");
  await expect(app.cell("deadline D of τ1")).toHaveValue("1,5");
  await expect(page.locator(".totals")).toHaveText("Utilization U = 106.7% · hyperperiod 60");
  await app.press("Show Eq. (9)");
  await expect(page.locator(".equation")).toContainText("Eq. (9)");
});

test("a job tells its times under the pointer", async ({ app, page }) => {
  await app.open("#tasks=10,4,3");
  const { width, height } = await app.gantt.boundingBox();
  await app.gantt.hover({ position: { x: 0.12 * width, y: 0.25 * height } });
  await expect(page.locator(".tip")).toHaveText("τ1 release 0 · deadline 3 · finish 4 · response 4 · late by 1");
});

test("the playhead and the selected l outlast a decimal in α", async ({ app, page }) => {
  await app.open(example2("110"));
  await app.press("Next event");
  await app.alpha.fill("0.9");
  await expect(app.clock).toHaveText("t = 1");
  await app.alpha.fill("1");
  await app.demand.press("ArrowRight");
  await app.alpha.fill("0.9");
  await expect(page.locator(".equation")).toContainText("at l = 3");
});

test("Alt with a letter or an arrow stays the browser's, and a cancelled file picker keeps the dialog", async ({ app, page }) => {
  await app.open();
  for (const key of ["d", "f", "ArrowLeft"]) {
    const press = (chart, key) => chart.dispatchEvent(new KeyboardEvent("keydown", { key, altKey: true, bubbles: true, cancelable: true }));
    expect(await app.gantt.evaluate(press, key)).toBe(true);
  }
  await app.press("Open");
  await app.cell("Tasks as text").fill("half typed");
  await page.getByLabel("Task file").dispatchEvent("cancel", { bubbles: true });
  await expect(app.cell("Tasks as text")).toHaveValue("half typed");
});

test("a release moves by drag and by key, keeps T, and travels in the link", async ({ app, page }) => {
  await app.open("#alpha=1&tasks=7,1,2,0,3;7,3,6,0");
  await expect(page.getByText("No miss in this run")).toBeVisible();
  await app.drag(app.gantt, [0.2, 0.2], 0.1);
  await expect(app.button("First miss")).toBeVisible();
  await expect(page).toHaveURL(/releases=1,0;0,1;1,7;0,10/);
  for (const key of ["ArrowRight", ...Array(5).fill("Shift+ArrowLeft")]) await app.gantt.press(key);
  await expect(page.getByText("τ1 is released at 8,")).toBeAttached();
  await app.press("More for the schedule");
  await page.getByRole("combobox", { name: "Releases" }).selectOption({ index: 1 });
  await app.cell("Seed").fill("42");
  await expect(page).toHaveURL(/releases=sporadic:42/);
});

test("a job is shortened by drag, by key and by typing, and never takes more than C", async ({ app, page }) => {
  await app.open("#tasks=10,5,10&until=10");
  await app.drag(app.gantt, [0.51, 0.3], 0.3);
  await expect(page).toHaveURL(/releases=0,0,0,3/);
  await app.gantt.press("Shift+ArrowDown");
  await expect(app.cell("Work of this job")).toHaveValue("2.5");
  await app.cell("Work of this job").fill("6");
  await app.cell("Work of this job").press("Enter");
  await expect(page.locator(".job-tools").getByRole("alert")).toContainText("at most its C = 5");
  await expect(page).toHaveURL(/releases=0,0,0,2.5/);
});

test("sets at the limits give a verdict and a page that still answers", async ({ app, page }) => {
  const many = Array.from({ length: 2000 }, (_, index) => `${100_003 + 97 * index},40,${90_000 + 90 * index}`).join(";");
  const limit = 10 ** 15;
  for (const [tasks, verdict] of [
    [many, "passes"],
    [`1,${limit},1;${limit},1,${limit},0,${limit}`, "fails"],
    [`${limit},${limit - 1},${limit};${limit - 1},1,${limit - 1}`, "further out"],
    ["2,1,2;2,1,2;1000000000000,100000000000,1000000000000", "At l = 1000000000000"],
    ["0.000002,0.000001,0.000002", "passes"],
  ]) {
    await app.open(`#tasks=${tasks}&versus=limited&show=why`);
    await expect(app.verdict).toContainText(verdict);
    for (const key of ["f", "w", ".", "m", "d", "s", ",", "]"]) await page.keyboard.press(key);
    await expect(app.alpha).not.toHaveValue("0");
  }
});

test("a schedule can end at a time that is finer than the tasks' own", async ({ app, page }) => {
  await app.open("#tasks=5,1,5");
  await app.press("More for the schedule");
  await app.cell("Run until").fill("0.5");
  await expect(page).toHaveURL(/until=0.5$/);
  await expect(page.locator(".schedule .problem")).toHaveCount(0);
});
