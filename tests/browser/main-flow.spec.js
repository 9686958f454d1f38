// What a student does first. This file also runs in Firefox.

import { example2, expect, test } from "./fixtures.js";

test("edit, slide, read the failure, play", async ({ app, page }) => {
  await app.open(example2("110"));
  await expect(app.verdict).toContainText("cp-EDF passes Theorem 1");
  const before = [await app.pixels("demand"), await app.pixels("schedule")];

  await page.getByRole("checkbox", { name: "τ2 may preempt" }).click();
  await app.press("Why?");
  await expect(app.verdict).toContainText("At l = 4 the demand is 5, because τ3 can block for 2.");
  await app.press("Look inside the window");
  await expect(page.locator(".equation")).toContainText("demand 5 > 4");
  await app.press("Back to the schedule");
  await page.getByRole("checkbox", { name: "τ2 may preempt" }).click();

  await app.drag(app.slider, [0.5, 0.5], 0.999);
  await expect(app.alpha).toHaveValue("2");
  await expect(page.locator(".interval")).toHaveText(["2 up to 8"]);
  await expect(app.button("and 1 more failing intervals")).toBeVisible();
  expect(await app.pixels("demand")).not.toBe(before[0]);
  expect(await app.pixels("schedule")).not.toBe(before[1]);

  await app.press("Next event");
  await expect(app.moment).toContainText("preempts τ3 and pays 2.");
  await app.press("First miss");
  await expect(app.moment).toContainText("τ1 misses its deadline at 3");
  await app.button("Play").click();
  await expect(app.clock).toHaveText(/t = ([5-9]|\d\d)$/);
  await app.button("Pause").click();
});

test("typing keeps the caret, and a bad cell keeps its text", async ({ app, page }) => {
  await app.open(example2("110"));
  await app.cell("period T of τ1").click();
  await page.keyboard.press("Home");
  await page.keyboard.type("1x");
  await expect(app.cell("period T of τ1")).toHaveValue("1x7");
  await expect(page.locator("#cell-faults")).toContainText("The period T of τ1 is not a number");
  await expect(page.getByText("Out of date:")).toBeVisible();
  await page.keyboard.press("Backspace");
  await page.keyboard.type("0.2");
  await expect(app.cell("period T of τ1")).toHaveValue("10.27");
  await expect(page.getByText("Out of date:")).toBeHidden();
  await expect(page).toHaveURL(/tasks=10\.27,1,2/);
  await page.reload();
  await expect(app.cell("period T of τ1")).toHaveValue("10.27");
});

test("the workers search and read", async ({ app, page }) => {
  await app.open(example2("000"));
  await expect(app.verdict).toContainText("is not done by 2");
  await app.press("Watch it");
  await expect(app.moment).toContainText("τ1 misses its deadline at 2");
  await app.press("Open");
  await app.cell("Tasks as text").fill("τ1 = (10, 3, 5)\nτ2 = (10, 5, 10)");
  await app.press("Read the text");
  await app.press("Open these tasks");
  await expect(app.cell("WCET C of τ2")).toHaveValue("5");
  await expect(page.getByRole("dialog")).toBeHidden();
});
