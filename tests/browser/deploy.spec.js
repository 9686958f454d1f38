// New deployments behind caches, lessons with no rebuild, and frames.

import { readFile } from "node:fs/promises";
import { expect, test } from "./fixtures.js";

const analyze = (page) => page.evaluate(() => cpedf.analyze({ tasks: [{ period: 2, wcet: 1 }] }).then((it) => it.theorem1, String));
const parse = (page) => page.evaluate(() => cpedf.parse(new TextEncoder().encode("T,C\n2,1"), "").then((it) => it.document.tasks.length, String));

async function addLesson(site) {
  const index = JSON.parse(await readFile("dist/lessons/index.json", "utf8"));
  const more = [{ id: "missing", title: "Listed, but not there" }, { id: "added", title: "An added lesson" }];
  site.replace.set("lessons/index.json", JSON.stringify([...index, ...more]));
  site.replace.set("lessons/added.json", await readFile(`dist/lessons/${index[0].id}.json`));
}

test.describe("with no service worker, and a cache that keeps files for an hour", () => {
  test.beforeEach(({ site }) => {
    site.headers["cache-control"] = "max-age=3600";
  });

  test("one reload gets the workers of a new build", async ({ app, page, site }) => {
    await app.open();
    const workers = [];
    page.on("worker", (worker) => workers.push(worker.url()));
    expect([await analyze(page), await parse(page)]).toEqual(["passes", 1]);
    const build = new URL(workers[0]).searchParams.get("build");
    const index = await readFile("dist/index.html", "utf8");
    const [wasm] = /app-\w+_bg\.wasm/.exec(index);
    const asNextBuild = async (name) => Buffer.from((await readFile(`dist/${name}`, "latin1")).replaceAll(build, "f".repeat(16)), "latin1");
    for (const name of ["solver_bg.wasm", "files_bg.wasm"]) site.replace.set(name, await asNextBuild(name));
    site.replace.set("next.wasm", await asNextBuild(wasm));
    site.replace.set("index.html", index.replaceAll(/integrity=\S+?(?=[ >])/g, "").replaceAll(wasm, "next.wasm"));
    await page.reload();
    await page.locator("main").waitFor();
    expect([await analyze(page), await parse(page)]).toEqual(["passes", 1]);
    expect(workers.slice(2).map((url) => new URL(url).search)).toEqual(Array(2).fill(`?build=${"f".repeat(16)}`));
  });

  test("a worker that was cached in the midst of a deployment is not kept for ever", async ({ app, page, site }) => {
    await app.open();
    site.replace.set("loader.js", 'postMessage(["ready", "another build"])');
    expect(await analyze(page)).toContain("The site has been updated");
    site.replace.clear();
    expect(await analyze(page)).toBe("passes");
  });

  test("one reload shows an added lesson", async ({ app, page, site }) => {
    await app.open("#view=lessons");
    await page.locator(".lesson-list li").first().waitFor();
    await addLesson(site);
    await page.reload();
    await expect(page.getByText("An added lesson")).toBeVisible();
  });
});

test.describe(() => {
  test.use({ serviceWorkers: "allow" });

  test("a lesson that was added with no rebuild is there offline after the next visit", async ({ app, page, site, errors }) => {
    await app.open();
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await addLesson(site);
    await page.reload();
    await expect.poll(() => page.evaluate(async () => Boolean(await caches.match("lessons/added.json")))).toBe(true);
    await page.locator("main").waitFor();
    site.close();
    await app.open("index.html#lesson=added");
    await expect(page.getByText(/Lesson \d+, step 1/)).toBeVisible();
    expect([await analyze(page), await parse(page)]).toEqual(["passes", 1]);
    errors.splice(0, errors.length, ...errors.filter((error) => !/404/.test(error)));
  });
});

test.describe("in a frame", () => {
  async function framed(page, site, flags) {
    const source = "index.html#v=1&amp;tasks=20,1,20&amp;embed=tasks,verdict";
    site.replace.set("course.html", `<link rel="icon" href="icon.svg"><iframe sandbox="${flags}" width="900" height="600" src="${source}"></iframe>`);
    await page.goto(`${site.url}course.html`);
    return page.frameLocator("iframe");
  }

  for (const flags of ["", "allow-same-origin", "allow-scripts"]) {
    test(`sandbox="${flags}" names the flags that are needed`, async ({ page, site, errors }) => {
      await framed(page, site, flags);
      const shown = () => page.frames()[1].locator("body").innerText();
      await expect.poll(shown).toContain('sandbox="allow-scripts allow-same-origin"');
      expect(await shown()).not.toContain("Loading");
      // The browser reports each thing that it blocks.
      errors.length = 0;
    });
  }

  test("where the server lets any origin in, only the workers ask for the flag", async ({ page, site, errors }) => {
    site.headers["access-control-allow-origin"] = "*";
    const frame = await framed(page, site, "allow-scripts");
    await expect(frame.locator("#task-0-period")).toHaveValue("20");
    expect(await analyze(page.frames()[1])).toContain("allow-same-origin");
    errors.length = 0;
  });

  test("the documented flags are enough, and the frame adds nothing to the history", async ({ page, site, context }) => {
    const frame = await framed(page, site, "allow-scripts allow-same-origin allow-popups allow-popups-to-escape-sandbox");
    const entries = await page.evaluate(() => history.length);
    await frame.locator("#task-0-period").fill("77");
    expect(await analyze(page.frames()[1])).toBe("passes");
    const [tab] = await Promise.all([context.waitForEvent("page"), frame.locator("a[target=_blank]").click()]);
    await expect(tab.locator("#task-0-period")).toHaveValue("77");
    expect(await page.evaluate(() => history.length)).toBe(entries);
  });
});

test("a page whose program does not load says so", async ({ page, site, errors }) => {
  const [wasm] = /app-\w+_bg\.wasm/.exec(await readFile("dist/index.html", "utf8"));
  site.replace.set(wasm, null);
  await page.goto(site.url);
  await expect(page.locator("#app")).toContainText("cannot start. A file did not load");
  errors.length = 0;
});
