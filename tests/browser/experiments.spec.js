// The experiments, and random task sets.

import { readFile } from "node:fs/promises";
import axe from "axe-core";
import { expect, test } from "./fixtures.js";

const done = (page, sets) => expect(page.getByText(new RegExp(`Done: ${sets} sets.* 0 undecided`))).toBeVisible();
const check = (page, name) => page.getByRole("checkbox", { name, exact: true });
const atPoint = (page) => page.getByRole("group", { name: "Sets at this point" });
const call = (page, name, settings) => page.evaluate(([name, settings]) => window.cpedf[name](settings).catch(String), [name, settings]);
const fixture = async (name) => JSON.parse(await readFile(`tests/fixtures/${name}.json`, "utf8"));
const own = "#against=utilization&from=0.5&to=0.9&by=0.2&n=4&delay=1.5&longest=100&deadlines=constrained&sets=400&curves=edf:heuristic,rm:np";

/** The playground's link, as a document for script calls. */
async function openedSet(page) {
  await expect(page).toHaveURL(/tasks=/);
  const link = Object.fromEntries(page.url().split("#")[1].split("&").map((pair) => pair.split("=")));
  const tasks = link.tasks.split(";").map((task) => task.split(",").map(Number)).map(([period, wcet, deadline]) => ({ period, wcet, deadline }));
  return { alpha: Number(link.alpha), tasks, priorities: link.priorities, policy: link.policy };
}

test("the paper's experiment runs, cancels, downloads, and opens a real set", async ({ app, page }) => {
  await app.open("#view=experiments&sets=100000&seed=5");
  await expect(page.getByText("s left")).toBeVisible();
  await app.press("Cancel");
  await expect(page.getByText("Cancelled after")).toBeVisible();
  await app.cell("Sets per model").fill("200");
  await app.button("Run").click();
  await done(page, "8,000");
  await expect(page).toHaveURL(/v=1.*sets=200&seed=5/);
  expect(String(await app.download("Counts: CSV"))).toContain("constrained,uniform,0,all,2000,2000,");
  expect(String(await app.download("Figure 2: SVG"))).toContain("number of tasks");

  const plot = page.locator("figure .plot").nth(1);
  await plot.click({ position: { x: (await plot.boundingBox()).width / 2, y: 100 } });
  await expect(page.getByRole("slider", { name: "Point" })).toHaveAttribute("aria-valuetext", "α = 16");
  await app.press("Only lp-EDF passes: open one");
  const set = await openedSet(page);
  expect(set).toMatchObject({ alpha: 16, policy: "limited" });
  expect(set.tasks.every((task) => task.deadline === task.period)).toBe(true);
  expect((await call(page, "check", set)).verdict).toBe("passes");
  expect((await call(page, "check", { ...set, policy: "heuristic" })).verdict).toBe("fails");
  await app.button("Experiments").click();
  await done(page, "8,000");
});

test("a panel is exported alone, with its size, its seed, the gaps of the table and the chosen curves", async ({ app, page }) => {
  await app.open("#view=experiments&sets=100&seed=3");
  await done(page, "4,000");
  await check(page, "Combined").check();
  await check(page, "cp-EDF, Algorithm 2").uncheck();
  const grid = String(await app.download("Figure 1: SVG"));
  for (const text of ['<svg width="838"', "cp-EDF, Algorithm 3", "doubling at each step", "gap "]) expect(grid).toContain(text);
  await check(page, "Gap marks").uncheck();
  expect(String(await app.download("Figure 1: SVG"))).not.toContain("gap ");
  await check(page, "Gap marks").check();
  const svg = String(await app.download("Figure 1(a): SVG"));
  const words = svg.replaceAll(/<[^>]*>/g, " ").replaceAll(/\s+/g, " ");
  const gap = await page.getByRole("row", { name: "cp-EDF over fp and np" }).getByRole("cell").nth(1).textContent();
  for (const text of ["Figure 1(a)", "1,000 sets, seed 3", "Combined", `gap ${gap}`]) expect(words).toContain(text);
  for (const text of ["Figure 1(b)", "Algorithm 2"]) expect(words).not.toContain(text);
});

test("an experiment of one's own follows its form, and comes back from its link", async ({ app, page }) => {
  await app.open("#view=experiments&sets=10");
  await app.press("Your own");
  await app.cell("Sets per point").fill("40");
  await page.getByRole("combobox", { name: "Against" }).selectOption({ label: "number of tasks" });
  await done(page, "760");
  await app.cell("To").fill("1");
  await app.button("Run").click();
  await expect(page.getByRole("alert")).toHaveText("“From” is above “To”.");
  await done(page, "760");
  await app.cell("To").fill("6");
  await check(page, "Combined").check();
  await done(page, "200");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(page).toHaveURL(/v=2.*against=tasks&from=2&to=6&by=1.*edf:combined/);
  const csv = String(await app.download("Counts: CSV"));
  expect(csv.trim().split("\n")).toHaveLength(1 + 5 * 6);
  expect(String(await app.download("Chart: SVG"))).toContain("95% confidence");
  await page.reload();
  await done(page, "200");
  expect(String(await app.download("Counts: CSV"))).toBe(csv);
});

test("a long sweep can be cancelled, and a link past a limit can be mended", async ({ app, page }) => {
  await app.open("#against=utilization&sets=100001");
  await expect(page.getByRole("alert")).toContainText("from 1 to 100000");
  await app.cell("Sets per point").fill("100000");
  await app.button("Run").click();
  await expect(page.getByText("s left")).toBeVisible();
  await app.press("Cancel");
  await expect(page.getByText(/Cancelled after [\d,]+ of 2,000,000 sets/)).toBeVisible();
  expect(String(await app.download("Chart: SVG"))).toContain("Unfinished");
});

test("a count opens one of its sets under its curve's scheduler, and a caution shows", async ({ app, page }) => {
  await app.open(own);
  await done(page, "1,200");
  await expect(page.getByRole("list", { name: "Legend" })).toContainText("guarded test");
  await page.getByRole("slider", { name: "Point" }).fill("0");
  for (const [name, scheduler, expected] of [
    ["Algorithm 3, Caution", { policy: "heuristic" }, { verdict: "passes", guarded: "fails" }],
    ["Non-preemptive RM, Pass", { priorities: "rm", policy: "np" }, { verdict: "passes" }],
    ["Non-preemptive RM, Fail", { priorities: "rm", policy: "np" }, { verdict: "fails" }],
  ]) {
    await atPoint(page).getByRole("button", { name }).click();
    const set = await openedSet(page);
    expect(set).toMatchObject({ alpha: 1.5, ...scheduler });
    expect(set.tasks.reduce((sum, task) => sum + task.wcet / task.period, 0)).toBeCloseTo(0.5, 3);
    expect(await call(page, "check", set)).toMatchObject(expected);
    await app.button("Experiments").click();
    await expect(page).toHaveURL(/against=/);
  }
});

test("at any width, no section lies over another, nothing scrolls sideways, and axe finds nothing", async ({ app, page }) => {
  for (const fragment of ["#view=experiments&sets=30", own]) {
    await app.open(fragment);
    await done(page, "1,200");
    await page.evaluate(axe.source);
    for (const width of [390, 1024, 1366]) {
      await page.setViewportSize({ width, height: 700 });
      const faults = await page.locator(".experiments").evaluate(async (view) => {
        const spills = [...view.querySelectorAll("section")].filter((it) => it.scrollHeight > it.clientHeight + 1);
        const { violations } = await window.axe.run(view);
        return [...spills.map((it) => it.ariaLabel), ...violations.map((it) => it.id), ...(view.scrollWidth > view.clientWidth ? ["sideways"] : [])];
      });
      expect(faults, `${fragment} at ${width}`).toEqual([]);
    }
  }
});

for (const workers of [1, 5]) {
  test(`a sweep on ${workers} workers gives the counts that it gives natively`, async ({ app, page }) => {
    await page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), workers);
    await app.open();
    const { settings, result } = await fixture("sweep");
    expect(await call(page, "sweep", settings)).toEqual(result);
  });
}

test("bad settings are named, and unknown fields are accepted with a warning", async ({ app, page }) => {
  await app.open();
  const sweep = { tasks: 3, utilizations: [0.1 + 0.2], periods: [10, 100], sets: 5, policies: [{}] };
  for (const [change, named] of [
    [{ sets: 2.5 }, "`sets`"],
    [{ tasks: -1 }, "`tasks`"],
    [{ alpha: -1 }, "`alpha`"],
    [{ utilizations: [NaN] }, "utilization"],
    [{ periods: [1, 2, 3] }, "`periods`"],
    [{ periods: undefined }, "`periods`"],
    [{ policies: [{ priorities: "given" }] }, "“given”"],
    [{ policies: [{ policy: "quick" }] }, "quick"],
  ]) expect(await call(page, "sweep", { ...sweep, ...change })).toContain(named);
  expect(await call(page, "sweep", undefined)).toContain("`settings`");

  const logged = [];
  page.on("console", (message) => message.type() === "warning" && logged.push(message.text()));
  expect(await call(page, "sweep", { ...sweep, seed: undefined, sed: 2, policies: [{ policy: undefined, polcy: "np" }] })).toMatchObject({
    rows: [{ utilization: 0.1 + 0.2, passes: [5] }],
    warnings: [expect.stringContaining("`sed`"), expect.stringContaining("`polcy` of `policies[0]`")],
  });
  const experiment = { deadlines: "implicit", periods: "uniform", setsPerModel: 1, seed: 1, colour: "red" };
  expect(await call(page, "experiment", experiment)).toMatchObject({ sets: 10, warnings: [expect.stringContaining("`colour`")] });
  await expect.poll(() => logged.filter((text) => text.startsWith("cpedf.")).length).toBe(3);
});

test("a random set can be one that only cp-EDF passes", async ({ app, page }) => {
  await app.open();
  await app.startFrom("A random set…");
  await app.cell("Tasks").fill("0");
  await app.press("Generate");
  await expect(page.getByRole("dialog")).toContainText("from 1 to 2000");
  await app.cell("Tasks").fill("5");
  await page.getByRole("checkbox", { name: "only cp-EDF" }).check();
  await app.press("Generate");
  await expect(app.cell("period T of τ5")).toBeVisible();
  await expect(page.locator(".policies .badge")).toHaveText(["passes", /fails|misses/, /fails|misses/]);
});
