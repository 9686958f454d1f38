// The browser figures of docs/performance.md, from the release build in dist/.

import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { serveDist } from "../tests/browser/server.js";
import { timeHomework } from "./homework.js";
import { peakMemory, processorTicks, renderers, withheldSince } from "./machine.js";
import { measureMemory } from "./memory.js";
import { measureCancel, measureSearch } from "./search.js";
import { largeSet, link } from "./sets.js";
import { moveSlider } from "./slider.js";
import { timeSweep } from "./sweep.js";

/** @typedef {import("@playwright/test").Page} Page */

const site = await serveDist();
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });

/** @param {string} fragment @param {(page: Page) => Promise<void>} measure @returns {Promise<void>} */
async function on(fragment, measure) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
  await page.goto(site.url + fragment);
  await page.locator("canvas, .homework").first().waitFor();
  await page.waitForTimeout(1000);
  await measure(page);
  await page.close();
}

/** @param {number[]} values @param {number} fraction @returns {string} */
const quantile = (values, fraction) => [...values].sort((a, b) => a - b)[Math.ceil(fraction * values.length) - 1].toFixed(1);

/**
 * Three sets of this size, each on a page that has just loaded.
 * @param {number} tasks @param {"schedule" | "window"} lowerChart @returns {Promise<void>}
 */
async function slider(tasks, lowerChart) {
  /** @type {Awaited<ReturnType<typeof moveSlider>>[]} */
  const runs = [];
  for (let set = 0; set < 3; set++) {
    await on(link(largeSet(tasks)), async (page) => {
      if (lowerChart === "window") await page.getByRole("button", { name: "Look inside the window" }).click();
      runs.push(await page.getByRole("slider", { name: "α", exact: true }).evaluate(moveSlider));
    });
  }
  const [drawn, painted] = [runs.flatMap((run) => run.drawn), runs.flatMap((run) => run.painted)];
  const busy = Math.max(...runs.map((run) => run.longestTask));
  console.log(`α moved, ${tasks} tasks, with the ${lowerChart}: median ${quantile(drawn, 0.5)} ms, 95th percentile ${quantile(drawn, 0.95)} ms`);
  console.log(`  to the end of the next frame: median ${quantile(painted, 0.5)} ms, 95th percentile ${quantile(painted, 0.95)} ms`);
  console.log(`  longest wait for input ${busy || "under 50"} ms; ${runs.reduce((sum, run) => sum + run.late, 0)} of ${drawn.length} verdicts from a worker`);
}

/** @returns {Promise<void>} */
function frames() {
  const tasks = largeSet(10);
  const until = Math.ceil(100_000 / tasks.reduce((sum, task) => sum + 1 / task.period, 0));
  return on(`${link(tasks)}&until=${until}`, async (page) => {
    /** @param {boolean} zooming @returns {Promise<string>} */
    const rate = (zooming) =>
      page.locator(".schedule .surface").evaluate(async (surface, zooming) => {
        const start = performance.now();
        for (let frame = 0; frame < 240; frame++) {
          const deltaY = Math.floor(frame / 60) % 2 ? 30 : -30;
          if (zooming) surface.dispatchEvent(new WheelEvent("wheel", { deltaY, ctrlKey: true, clientX: 900, cancelable: true }));
          await new Promise(requestAnimationFrame);
        }
        return (240_000 / (performance.now() - start)).toFixed(0);
      }, zooming);
    await page.keyboard.press("f");
    console.log(`Zoom on 100,000 jobs: ${await rate(true)} frames a second`);
    await page.keyboard.press("f");
    await page.keyboard.press("Space");
    console.log(`Playback of 100,000 jobs: ${await rate(false)} frames a second`);
  });
}

/** @param {string} what @param {string} call @param {object[]} documents @returns {Promise<void>} */
const calls = (what, call, documents) =>
  on("", async (page) => {
    const runs = await page.evaluate(async ({ call, documents }) => {
      const runs = [];
      for (const document of documents) {
        const start = performance.now();
        const result = await Reflect.get(window, "cpedf")[call](document);
        runs.push({ time: performance.now() - start, outcome: result.optimal.verdict });
      }
      return runs;
    }, { call, documents });
    const [times, outcomes] = [runs.map((run) => run.time), runs.map((run) => run.outcome)];
    const counts = [...new Set(outcomes)].map((kind) => `${outcomes.filter((it) => it === kind).length} ${kind}`);
    console.log(`${what}: median ${quantile(times, 0.5)} ms, longest ${quantile(times, 1)} ms (${counts.join(", ")})`);
  });

/** Large sets at the last α for which some X passes and at the next, where the search is longest. @returns {Promise<object[]>} */
async function hardestAlphas() {
  /** @type {object[]} */
  let documents = [];
  await on("", async (page) => {
    documents = await page.evaluate(async (sets) => {
      const found = [];
      for (const tasks of sets) {
        let [passing, failing] = [0, 100_000];
        while (passing + 1 < failing) {
          const alpha = Math.floor((passing + failing) / 2);
          const { optimal } = await Reflect.get(window, "cpedf").assign({ alpha, tasks });
          [passing, failing] = optimal.verdict === "passes" ? [alpha, failing] : [passing, alpha];
        }
        found.push({ alpha: passing, tasks }, { alpha: failing, tasks });
      }
      return found;
    }, Array.from({ length: 30 }, () => largeSet(30)));
  });
  return documents;
}

/** @returns {Promise<void>} */
const figure1 = () =>
  on("#view=experiments", async (page) => {
    const before = await renderers(browser);
    await page.getByRole("button", { name: "Run at the paper's size" }).click();
    const done = page.getByText("Done: 400,000");
    const samples = [];
    do {
      await page.waitForTimeout(250);
      samples.push(await renderers(browser));
    } while (!(await done.isVisible()));
    console.log(`Full Figure 1. ${await done.textContent()}`);
    console.log(`  ${peakMemory(before, samples)}`);
    console.log(await page.getByRole("group", { name: "Claims" }).innerText());
  });

/** @returns {Promise<void>} */
const download = () =>
  on("", async (page) => {
    const urls = await page.evaluate(() => performance.getEntriesByType("resource").map((entry) => entry.name));
    const bodies = await Promise.all([site.url, ...new Set(urls)].map(async (url) => (await fetch(url)).arrayBuffer()));
    const bytes = bodies.reduce((sum, body) => sum + gzipSync(body).length, 0);
    console.log(`First screen: ${(bytes / 1000).toFixed(0)} kB gzipped in ${bodies.length} files`);
  });

const ticksAtStart = processorTicks();
await download();
for (const tasks of [3, 20, 200, 2000]) {
  await slider(tasks, "schedule");
  await slider(tasks, "window");
}
await frames();
await measureMemory(browser, on);
await calls("assign, 30 tasks", "assign", await hardestAlphas());
await on("", (page) => measureSearch(browser, page));
await on("", (page) => measureCancel(browser, page));
await on("", timeSweep);
await on("#view=homework", timeHomework);
await figure1();
console.log(withheldSince(ticksAtStart));
await browser.close();
site.close();
