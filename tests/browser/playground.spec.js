import { example2, expect, test } from "./fixtures.js";

test("the whole loop is on the first screen, which loads no worker", async ({ app, page }) => {
  await app.open();
  await expect(app.moment).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(768);
  expect(page.workers()).toEqual([]);
});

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
  const [chart, equation] = [page.getByRole("slider", { name: "Demand chart" }), page.locator(".equation")];
  await chart.press("ArrowRight");
  await expect(equation).toContainText("demand 7 ≤ 7");
  await chart.hover({ position: { x: 110, y: 90 } });
  await expect(equation).toContainText("at l = 2");
  await app.button("27–31").click();
  await expect(equation).toContainText("at l = 27");
  await expect(chart).toHaveAttribute("aria-valuemax", "38");
  await chart.press("s");
  await expect(chart).toHaveAttribute("aria-valuemax", "49");
  await app.drag(chart, [0.8, 0.5], 0.3);
  await expect(chart).toHaveAttribute("aria-valuemax", /^6\d$/);
  await app.press("Slack");
  await expect(page.locator(".demand .legend")).toContainText("no slack left");
});

test("the optimistic pass carries a caution, and Show me plays the miss", async ({ app, page }) => {
  await app.open();
  await page.getByRole("combobox", { name: "Example" }).selectOption({ label: "Theorem 1 passes, yet a job misses" });
  await expect(app.verdict).toContainText("The guarded test fails at l = 4, with demand 5");
  await app.press("Show me");
  await expect(page.locator(".replay")).toContainText("The miss is real: τ1 is not done by 4");
  await expect(app.moment).toContainText("τ1 misses its deadline at 4");
});

test("a failing interval whose pattern misses nothing says so", async ({ app, page }) => {
  await app.open("#alpha=2&tasks=10,3,5;10,5,10");
  await app.press("Show me l = 10");
  await expect(page.locator(".replay")).toContainText("The test is only sufficient");
  await app.press("Search all release patterns");
  await expect(page.locator(".search")).toContainText("No miss under any sporadic pattern");
  await app.alpha.fill("3");
  await expect(page.locator(".search")).toBeEmpty();
});

test("a replay runs to its miss wherever the schedule was set to end, and can be left", async ({ app, page }) => {
  await app.open("#alpha=2&tasks=8,1,4,0;12,3,6,1;10,3,9,0&until=3");
  await app.press("Search all release patterns");
  await app.press("Replay the shortest miss");
  await expect(page.locator(".replay")).toContainText("The miss is real");
  await app.press("Back to periodic");
  await expect(app.button("No miss")).toBeVisible();
  await app.alpha.fill("5x");
  await expect(page.locator(".policies .badge")).toHaveCount(0);
  await app.open("#alpha=3&tasks=10,6,20;10,5,20");
  await app.press("Show me");
  await expect(page.locator(".replay")).toContainText("with more releases one will");
});

test("the algorithms choose X, once or as α slides", async ({ app, page }) => {
  await app.open("#alpha=1&tasks=10,1,3;3,1,3;5,2,5");
  for (const [name, x] of [["np-EDF", "000"], [/^Algorithm 3/, "010"], [/^Algorithm 2/, "100"], ["fp-EDF", "111"]]) {
    await app.press(name);
    await expect.poll(app.x).toBe(x);
  }
  await expect(page.getByRole("img", { name: "Algorithm 2: the test passes for α from 0 to 1; fails" })).toBeVisible();
  await page.getByRole("combobox", { name: "As α slides" }).selectOption({ label: "rerun Algorithm 2" });
  await expect.poll(app.x).toBe("100");
  await app.slider.press("Home");
  await expect.poll(app.x).toBe("010");
  await app.slider.press("End");
  await expect(page.getByText("No X passes at this α")).toBeVisible();
});

test("both algorithms can be stepped through", async ({ app, page }) => {
  await app.open();
  await app.press("Step through Algorithm 3");
  for (const [text, x] of [["l = 2 (3 > 2), so X1", "000"], ["l = 4 (5 > 4), so X2", "100"], ["is 1 already", "110"], ["Verdict: passes", "110"]]) {
    await app.button("Next").click();
    await expect(page.locator(".step")).toContainText(text);
    expect(await app.x()).toBe(x);
  }
  await app.press("Step through Algorithm 2");
  await expect(page.locator(".tree .badge")).toHaveText([/cut at l = 2/, /holds/, /cut at l = 4/, /holds/, /passes/, /cut at l = 6/]);
  await page.locator(".tree button").last().click();
  await expect.poll(app.x).toBe("111");
});

test("lp-EDF, a second Gantt chart, and a task's own delay", async ({ app, page }) => {
  await app.open("#alpha=1&tasks=10,3,5,1,1;10,5,10");
  await app.press("lp-EDF");
  await expect(app.verdict).toContainText("lp-EDF fails Eq. (6)At l = 10 the demand is 11");
  await app.press("Releases and comparison");
  await page.getByRole("combobox", { name: "Compare with" }).selectOption({ label: "fp-EDF" });
  await app.press("Next event");
  await expect(page.locator(".moment")).toContainText(["waits for τ2 to end its chunk", "preempts τ2 and pays 1"]);
  await app.press("Per task");
  await expect(page.getByRole("group", { name: "Per task" }).last().getByRole("row").nth(1).getByRole("cell")).toHaveText(["4", "4", "4", "0", "4", "0"]);
  await page.getByRole("checkbox", { name: "Delay per task" }).check();
  await app.cell("delay of τ2").fill("0");
  await expect(app.verdict).toContainText("lp-EDF passes");
});

test("a release moves by drag and by key, keeps T, and travels in the link", async ({ app, page }) => {
  await app.open("#alpha=1&tasks=7,1,2,0,3;7,3,6,0");
  await expect(app.button("No miss")).toBeVisible();
  await app.drag(app.gantt, [0.17, 0.2], 0.085);
  await expect(app.button("First miss")).toBeVisible();
  await expect(page).toHaveURL(/releases=1,0;0,1;1,7;0,10/);
  for (const key of ["ArrowRight", ...Array(5).fill("Shift+ArrowLeft")]) await app.gantt.press(key);
  await expect(page.getByText("τ1 is released at 8,")).toBeVisible();
  await app.press("Releases and comparison");
  await page.getByRole("combobox", { name: "Releases" }).selectOption({ index: 1 });
  await app.cell("Seed").fill("42");
  await expect(page).toHaveURL(/releases=sporadic:42/);
});

test("a long search can be cancelled", async ({ app, page }) => {
  await app.open("#alpha=1&tasks=900,90,900;910,90,910;920,90,920;930,90,930;940,90,940");
  await app.press("Search all release patterns");
  await expect.poll(() => page.workers().length).toBe(1);
  await app.press("Cancel");
  await expect(page.locator(".search")).toContainText("cancelled");
  await expect.poll(() => page.workers().length).toBe(0);
});

test("a worker that does not load, dies or is of another build gives a message", async ({ app, page, site, errors }) => {
  await app.open();
  site.replace.set("solver_bg.wasm", null);
  await app.press("Search all release patterns");
  await expect(page.locator(".search")).toContainText("did not load");
  site.replace.set("loader.js", 'postMessage(["ready", "another build"])');
  await app.press("Try again");
  await expect(page.locator(".search")).toContainText("reload the page to go on");
  site.replace.clear();
  site.replace.set("loader.js", 'onmessage = () => { throw Error("out of memory") }; importScripts("solver.js"); wasm_bindgen({ module_or_path: "solver_bg.wasm" }); addEventListener("message", (event) => event.stopImmediatePropagation())');
  await app.press("Try again");
  await expect(page.locator(".search")).toContainText("out of memory");
  site.replace.clear();
  await app.press("Try again");
  await expect(page.locator(".search")).toContainText("No miss");
  errors.splice(0, errors.length, ...errors.filter((error) => !/404|out of memory/.test(error)));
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
    await app.open(`#tasks=${tasks}&versus=limited`);
    await expect(app.verdict).toContainText(verdict);
    for (const key of ["f", "w", ".", "m", "d", "s", ",", "]"]) await page.keyboard.press(key);
    await expect(app.alpha).not.toHaveValue("0");
  }
});
