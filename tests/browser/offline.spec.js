// The copy of the site that the service worker keeps.

import { readFile } from "node:fs/promises";
import { expect, test } from "./fixtures.js";

test.describe(() => {
  test.use({ serviceWorkers: "allow" });

  test("one visit is enough to work offline, and a new build replaces the copy", async ({ app, page, site }) => {
    const copies = () => page.evaluate(async () => (await caches.keys()).map((name) => name.split(" ").pop().split("-")[0]));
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
    await app.showMargins();
    await expect(app.button("Set α to 1")).toBeVisible();
    await app.press("Lessons");
    await page.locator(".lesson-list li button").last().click();
    await expect(page.getByText(/Lesson \d+, step 1/)).toBeVisible();
  });

  for (const kind of ["fails", "stalls"]) {
    test(`the copy opens when the server ${kind}`, async ({ app, page, site, errors }) => {
      await app.open();
      await page.waitForFunction(() => navigator.serviceWorker.controller);
      site.trouble.kind = kind;
      await page.reload();
      await expect(app.headline).toContainText("Schedulable");
      errors.splice(0, errors.length, ...errors.filter((error) => !/503/.test(error)));
    });
  }
});
