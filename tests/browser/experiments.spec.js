// The experiments, and random task sets.

import { expect, test } from "./fixtures.js";

test("experiments run, cancel, download, and open a real set", async ({ app, page }) => {
  await app.open("#view=experiments&sets=100000&seed=5");
  await expect(page.getByText("s left")).toBeVisible();
  await app.press("Cancel");
  await expect(page.getByText("Cancelled after")).toBeVisible();
  await app.cell("Sets per model").fill("200");
  await app.button("Run").click();
  await expect(page.getByText(/Done: 8000 sets.* 0 undecided/)).toBeVisible();
  await expect(page).toHaveURL(/sets=200&seed=5/);
  expect(String(await app.download("Counts: CSV"))).toContain("constrained,uniform,0,all,2000,2000,");
  expect(String(await app.download("Figure 2: SVG"))).toContain("number of tasks");
  await page.locator("figure .plot").first().click({ position: { x: 210, y: 100 } });
  await app.press("Open one: Only cp-EDF passes");
  await expect(app.alpha).toHaveValue("16");
  await expect(page.locator(".policies .badge")).toHaveText([/passes|caution/, /fails/, /fails/, /passes|caution/, /passes|caution/, /fails/]);
});

test("a random set can be one that only cp-EDF passes", async ({ app, page }) => {
  await app.open();
  await app.press("Random task set");
  await app.cell("Tasks").fill("0");
  await app.press("Generate");
  await expect(page.getByRole("dialog")).toContainText("from 1 to 2000");
  await app.cell("Tasks").fill("5");
  await page.getByRole("checkbox", { name: "only cp-EDF" }).check();
  await app.press("Generate");
  await expect(app.cell("period T of τ5")).toBeVisible();
  await expect(page.locator(".policies .badge")).toHaveText([/passes/, /fails/, /fails/, /./, /passes/, /fails/]);
});
