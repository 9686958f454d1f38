// Lessons, and the page as a teacher uses it.

import { readFile } from "node:fs/promises";
import { example2, expect, test } from "./fixtures.js";

const lessonFile = async (name) => JSON.parse(await readFile(`www/lessons/${name}.json`, "utf8"));

test("every lesson can be walked to its end, and leaves the user's set alone", async ({ app, page }) => {
  await app.open(example2("100"));
  await app.press("Lessons");
  const index = await lessonFile("index");
  await app.press(index[0].title);
  const text = page.getByRole("region", { name: "Lesson", exact: true });
  for (const [number, { id }] of index.entries()) {
    for (const [at, step] of (await lessonFile(id)).entries()) {
      await expect(text).toContainText(`Lesson ${number + 1}, step ${at + 1}`);
      await expect(page.locator(".stage canvas").first()).toBeVisible();
      if (step.predict) {
        await app.press(step.predict.choices[0][0]);
        await expect(text).toContainText(/Right\.|Not quite\./);
      }
      if (step.challenge) {
        await expect(text).toContainText("Not solved yet");
        await app.press("Hint");
        await app.press("Show a solution");
        await expect(text).toContainText("Solved.");
      }
      await expect(text).not.toContainText("{");
      await text.locator(".primary").click();
    }
  }
  await app.button("Playground").click();
  expect(await app.x()).toBe("100");
});

test("a lesson opens from its link, and its challenge is solved by hand", async ({ app, page }) => {
  await app.open("#lesson=controlled&step=2");
  await app.cell("WCET C of τ3").fill("1");
  await expect(page.getByText("Only this may change: X")).toBeVisible();
  await app.press("Start again");
  for (const task of ["τ1", "τ2"]) await page.getByRole("checkbox", { name: `${task} may preempt` }).check();
  await expect(page.getByText("Solved.")).toBeVisible();
});

test("presenting enlarges the page, and keys drive it", async ({ app, page }) => {
  await app.open();
  const height = async () => (await app.gantt.boundingBox()).height;
  const before = await height();
  await page.keyboard.press("p");
  await expect.poll(height).toBeGreaterThan(1.25 * before);
  for (const key of ["]", "m"]) await page.keyboard.press(key);
  await expect(app.moment).toContainText("misses its deadline");
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toContainText("Presentation mode");
});

test("the formula stays inside its panel in large type", async ({ app, page }) => {
  await app.open(`${example2("110")}&present=1`);
  for (const width of [1024, 1366, 1920]) {
    await page.setViewportSize({ width, height: 768 });
    const overflow = () => page.locator(".formula").evaluate((formula) => formula.scrollWidth - formula.clientWidth);
    await expect.poll(overflow).toBe(0);
  }
});

test("an embed shows its panels only, and stores nothing", async ({ app, page }) => {
  await app.open(`${example2("110")}&embed=alpha,verdict`);
  await app.alpha.fill("2");
  await expect(page).toHaveURL(/alpha=2.*embed=alpha,verdict/);
  await expect(app.verdict).toContainText("fails");
  await expect(page.locator("header, .tasks, .demand, .schedule")).toHaveCount(0);
  expect(await page.evaluate(() => localStorage.length + sessionStorage.length)).toBe(0);
});

test.describe(() => {
  test.use({ serviceWorkers: "allow" });

  test("one visit is enough to work offline, and a new build replaces the copy", async ({ app, page, site }) => {
    const copies = () => page.evaluate(async () => (await caches.keys()).map((name) => name.split(" ").pop()));
    await app.open();
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    const [build] = await copies();
    const [wasm] = /app-\w+_bg\.wasm/.exec(await readFile("dist/index.html", "utf8"));
    const asNextBuild = async (name) => Buffer.from((await readFile(`dist/${name}`, "latin1")).replaceAll(build, "f".repeat(16)), "latin1");
    for (const name of [wasm, "solver_bg.wasm", "files_bg.wasm"]) site.replace.set(name, await asNextBuild(name));
    site.replace.set("index.html", (await readFile("dist/index.html", "utf8")).replaceAll(/integrity=\S+?(?=[ >])/g, "").replace("cp-EDF playground", "next"));
    await page.reload();
    await expect.poll(copies).toEqual(["f".repeat(16)]);

    site.close();
    await page.reload();
    await expect(page).toHaveTitle("next");
    await app.press("Search all release patterns");
    await expect(page.locator(".search")).toContainText("No miss");
    await app.press("Lessons");
    await app.press("What a test proves");
    await expect(page.getByText("Lesson 8, step 1")).toBeVisible();
  });
});
