// The headline, the search behind it, and the margins.

import { example2, expect, test } from "./fixtures.js";

// Fails the test, and has far too many states to search.
const hard = "#alpha=2&tasks=121,2,121,1;26,6,22,1;133,1,118,0;118,8,83,1;95,5,65,0;179,17,174,0;50,2,45,0;196,22,172,1;60,12,49,1;197,6,156,1";

test("each of the four answers comes with no button pressed, and moves nothing", async ({ app, page }) => {
  for (const [fragment, answer, line] of [
    [example2("110"), "Schedulable", "cp-EDF passes Theorem 1"],
    [example2("000"), "A job can miss", "np-EDF fails Theorem 1"],
    [example2("100"), "A job can miss", "τ2 comes at 0.1 and is not done by 4.1"],
    [example2("111"), "No release pattern misses", "With your offsets, periodic releases never miss"],
    ["#tasks=2,1,2;3,2,3", "A job can miss", "unschedulable under any policy"],
    [hard, "Not proved either way", "fails Theorem 1"],
  ]) {
    await page.goto("about:blank");
    await app.open(fragment);
    const before = await app.gantt.boundingBox();
    await expect(app.headline).toContainText(answer, { timeout: 60_000 });
    expect(await app.gantt.boundingBox()).toEqual(before);
    await app.press("Why?");
    await expect(app.verdict).toContainText(line);
  }
});

test("an answer ends with the edit that makes it stale", async ({ app }) => {
  await app.open(example2("111"));
  await expect(app.headline).toContainText("No release pattern misses");
  await app.alpha.fill("2");
  expect(await app.headline.textContent()).not.toContain("No release pattern");
  await expect(app.headline).toContainText("A job can miss");
});

test("watching a miss leaves the user's releases alone, and there is one step back", async ({ app, page }) => {
  await app.open("#alpha=2&tasks=8,1,4,0;12,3,6,1;10,3,9,0&releases=sporadic:5&until=3");
  await app.press("Why?");
  await expect(app.verdict).toContainText("The guarded test fails at l = 4, with demand 5");
  await app.press("Watch it");
  await expect(app.verdict).toContainText("In the pattern below, τ1 comes at 2 and is not done by 6");
  await expect(app.moment).toContainText("τ1 misses its deadline at 6");
  await expect(page).toHaveURL(/releases=sporadic:5/);
  await app.press("Back to my releases");
  await expect(app.clock).toHaveText("t = 0");
  await app.press("Watch it");
  await app.press("Keep these");
  await expect(page.locator(".custom")).toContainText("3 jobs and no more");
});

test("a miss between whole times is played, kept, and moved by typing", async ({ app, page }) => {
  await app.open(example2("100"));
  await app.press("Watch it");
  await expect(app.moment).toContainText("τ2 misses its deadline at 4.1");
  await app.press("Keep these");
  await expect(page).toHaveURL(/releases=2,0;1,0.1;0,1.2&t=4.1$/);
  await app.gantt.press("ArrowRight");
  await app.cell("Release time").fill("1.05");
  await app.cell("Release time").press("Enter");
  await expect(page).toHaveURL(/releases=2,0;1,0.1;0,1.05&/);
  await expect(page.getByText("No miss in this run")).toBeVisible();
});

test("a replay does not outlast an edit", async ({ app, page }) => {
  await app.open(example2("100"));
  await app.press("Watch it");
  await app.cell("period T of τ1").fill("8");
  await expect(page.locator(".replay, .custom")).toHaveCount(0);
  await expect(page).toHaveURL(/tasks=8,1,2,1,1;6,1,4,0,1;7,2,6,0$/);
});

test("the reason is a click away, and a caution stays in sight", async ({ app, page }) => {
  await app.open("#alpha=2&tasks=8,1,4,0;12,3,6,1;10,3,9,0");
  const reason = page.getByText("The guarded test fails at l = 4");
  await expect(page.getByText("Caution: Theorem 1 passes")).toBeVisible();
  await expect(reason).toBeHidden();
  await app.press("Why?");
  await expect(reason).toBeInViewport({ ratio: 1 });
});

test("a failing row says whether its miss is real", async ({ app, page }) => {
  await app.open(example2("111"));
  await expect(page.locator("[data-policy=np]")).toContainText("misses");
  await expect(page.locator("[data-policy=own]")).toContainText("safe");
  await expect(page.locator("[data-policy=fp]")).toContainText("safe");
});

test("margins show beside the table, and a click applies one", async ({ app }) => {
  await app.open("#tasks=3,1,3;5,2,5;8,3,8");
  await app.showMargins();
  await app.button("Set C of τ1 to 0.675").click();
  await expect(app.headline).toContainText("Schedulable");
  await app.open(`${example2("110", 0)}&show=margins`);
  await app.button("Set α to 1").click();
  await expect(app.alpha).toHaveValue("1");
});

test("worst response times stand beside those of the run", async ({ app, page }) => {
  await app.open("#tasks=10,3,5,1,6;10,5,10");
  await app.showTables();
  await expect(page.getByRole("columnheader", { name: "Worst R, any releases" })).toBeVisible();
  await expect(page.getByRole("group", { name: "Per task" }).getByRole("row").nth(2)).toContainText(/τ250.0%1085/);
});

test("a long search can be cancelled", async ({ app, page, site }) => {
  // A worker that never answers, so that the search is long on any machine.
  site.replace.set("loader.js", "// silence");
  await app.open(`${hard}&embed=verdict`);
  await expect.poll(() => page.workers().length).toBe(1);
  await app.verdict.getByRole("button", { name: "Cancel" }).click();
  await expect(app.verdict).toContainText("Not proved either way");
  await expect.poll(() => page.workers().length).toBe(0);
});

test("a worker that does not load, dies or is of another build gives a message", async ({ app, site, errors }) => {
  const retry = () => app.verdict.getByRole("button", { name: "Try again" }).click();
  site.replace.set("solver_bg.wasm", null);
  // The page cannot decide this set by itself.
  await app.open("#alpha=1&tasks=40,2,25,1;19,2,19,0;14,3,14,1;20,8,14,1;57,7,50,0&embed=verdict");
  await expect(app.verdict).toContainText("did not load");
  site.replace.set("loader.js", 'postMessage(["ready", "another build"])');
  await retry();
  await expect(app.verdict).toContainText("reload the page to go on");
  site.replace.clear();
  site.replace.set("loader.js", 'onmessage = () => { throw Error("out of memory") }; importScripts("solver.js"); wasm_bindgen({ module_or_path: "solver_bg.wasm" }); addEventListener("message", (event) => event.stopImmediatePropagation())');
  await retry();
  await expect(app.verdict).toContainText("out of memory");
  site.replace.clear();
  await retry();
  await expect(app.headline).toContainText("No release pattern misses");
  errors.splice(0, errors.length, ...errors.filter((error) => !/404|out of memory/.test(error)));
});
