// A teacher's own homework: setting it, solving it, and marking it.

import { drive, example2, expect, test, wcagViolations } from "./fixtures.js";

const EXERCISE = `${example2("000")}&goal=passes&free=X`.replace("v=1", "v=3");

test("Share makes any set an exercise, and says if it is solved already", async ({ app, page, site }) => {
  await app.open(`${example2("000")}&versus=optimal`);
  await app.press("Share");
  await app.press("Set as homework");
  await expect(app.cell("Link to the exercise")).toHaveValue(site.url + EXERCISE);
  await page.getByRole("checkbox", { name: "C of τ3 may change" }).check();
  await page.getByRole("combobox", { name: "Goal" }).selectOption("the set fails its test");
  await expect(app.cell("Link to the exercise")).toHaveValue(/goal=fails&free=X,C3$/);
  await expect(page.getByText("meets this goal already")).toBeVisible();
  expect(await wcagViolations(page)).toEqual([]);
});

test("Share warns of an exercise whose solution has a caution", async ({ app, page }) => {
  await app.open("#alpha=2&tasks=8,1,4,0;12,3,6,0;10,3,9,0");
  await app.press("Share");
  await app.press("Set as homework");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("not the guarded test");
});

test("Share says which of its links is on the clipboard", async ({ app, page, context, site }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.open(example2("000"));
  await app.press("Share");
  await app.press("Set as homework");
  await app.press("Copy: Link to the exercise");
  await expect(page.locator(".bar", { hasText: "on your clipboard" })).toHaveText(/^Link to the exercise/);
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(site.url + EXERCISE);
});

test("Share warns of an exercise that no X solves", async ({ app, page }) => {
  await app.open(example2("000", 2));
  await app.press("Share");
  await app.press("Set as homework");
  await expect(page.getByText("No X passes at this α")).toBeVisible();
});

test("a student can edit only what is free, sees no solver, and keeps the answer in the link", async ({ app, page, context, site }) => {
  await app.open(EXERCISE);
  await expect(page.getByText("Change the X boxes, until the set passes its test.")).toBeVisible();
  for (const field of [app.alpha, app.cell("WCET C of τ3")]) await expect(field).not.toBeEditable();
  await page.keyboard.press("[");
  await expect(app.alpha).toHaveValue("1");
  await expect(page.getByRole("button", { name: /Choose X|policies|Compare|Add task|Delete|More for the table|playground$|Hint/ })).toHaveCount(0);
  await expect(page.locator(".strip")).toHaveCount(0);
  expect(await wcagViolations(page)).toEqual([]);
  for (const task of ["τ1", "τ2"]) await page.getByRole("checkbox", { name: `${task} may preempt` }).check();
  await expect(page.getByText("Solved.")).toBeVisible();
  await expect(page).toHaveURL(/tasks=7,1,2,1,1;6,1,4,1,1;7,2,6,0&start=[^&]+&goal=passes&free=X$/);
  await app.button("Playground").click();
  await expect(page.locator("#task-0-period")).toHaveValue("10");
  await page.goBack();
  await expect(page.getByText("Solved.")).toBeVisible();

  const other = await context.newPage();
  await drive(other, site).open(new URL(page.url()).hash);
  await expect(other.getByText("Solved.")).toBeVisible();
  await other.getByRole("button", { name: "Start again" }).click();
  await expect(other).toHaveURL(site.url + EXERCISE);
  await expect(other.getByText("Not solved yet.")).toBeVisible();
});

test("a slip in an exercise's link is named", async ({ app, page }) => {
  await app.open(`${example2("000")}&goal=passes&free=C7`);
  await expect(page.locator("main")).toContainText("“free” cannot hold “C7”");
});

test("marking goes by the teacher's link, and shows what each hand-in changed", async ({ app, page, site }) => {
  const row = (index) => page.getByRole("group", { name: "Hand-ins" }).locator("tbody tr").nth(index);
  await app.open("#view=homework");
  const handIns = [["Ada", example2("110")], ["Bo", `${example2("110", 0)}&goal=passes&free=X,alpha`], ["bo", `${example2("000")}&policy=optimal`]];
  await app.cell("Links").fill(handIns.map(([name, link]) => `${name} ${site.url}${link}`).join("\n"));
  await app.button("Add the links").click();
  await expect(row(1)).toContainText("Give your own link");
  await app.cell("Your exercise").fill(site.url + EXERCISE);
  await expect(page.getByText("Checked 3 of 3. Solved: 1 of 3.")).toBeVisible();
  await expect(row(0)).toContainText(/✓ solved.*X from 0,0,0 to 1,1,0/);
  await expect(row(1)).toContainText(/not solved.*α from 1 to 0.*same name/);
  await expect(row(2)).toContainText(/not solved.*Algorithm 2.*A job can miss.*same name/);
  await expect(page.locator(".data .passes")).toHaveCount(2);
  await expect(row(1).getByRole("link")).not.toHaveAttribute("href", /goal/);
  expect(String(await app.download("Download CSV"))).toContain(`"${site.url}${example2("110")}"`);
});
