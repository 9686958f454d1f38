// The browser figures of docs/performance.md, from the release build in dist/.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { serveDist } from "../tests/browser/server.js";
import { largeSet, link, smallSet } from "./sets.js";

/** @typedef {import("@playwright/test").Page} Page */

const site = await serveDist();
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });

/** @param {string} fragment @param {(page: Page) => Promise<void>} measure @returns {Promise<void>} */
async function on(fragment, measure) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
  await page.goto(site.url + fragment);
  await page.locator("canvas").first().waitFor();
  await page.waitForTimeout(1000);
  await measure(page);
  await page.close();
}

/** @param {number[]} values @param {number} fraction @returns {string} */
const quantile = (values, fraction) => [...values].sort((a, b) => a - b)[Math.ceil(fraction * values.length) - 1].toFixed(1);

/** @param {number} tasks @returns {Promise<void>} */
const slider = (tasks) =>
  on(link(largeSet(tasks)), async (page) => {
    const { times, late } = await page.getByRole("slider", { name: "α", exact: true }).evaluate(async (/** @type {HTMLInputElement} */ input) => {
      const result = { times: /** @type {number[]} */ ([]), late: 0 };
      // Yew works in microtasks, and goes on in a zero timer if that takes over 16 ms.
      const setTimer = window.setTimeout;
      /** @type {Promise<unknown>[]} */
      const continuations = [];
      Reflect.set(window, "setTimeout", (/** @type {() => void} */ work, /** @type {number} */ delay) =>
        delay ? setTimer(work, delay) : continuations.push(new Promise((done) => setTimer(() => done(work())))));
      for (let move = 1; move <= 120; move++) {
        await new Promise((frame) => requestAnimationFrame(() => setTimeout(frame, 20)));
        const start = performance.now();
        input.value = String(((move * 7) % (Number(input.max) / Number(input.step))) * Number(input.step));
        input.dispatchEvent(new Event("input", { bubbles: true }));
        do {
          await continuations.shift();
          for (let turn = 0; turn < 20; turn++) await Promise.resolve();
        } while (continuations.length);
        // Asking for a size forces the layout.
        document.body.getBoundingClientRect();
        result.times.push(performance.now() - start);
        if (!document.querySelector(".verdict h2")) result.late++;
      }
      return result;
    });
    console.log(`α moved, ${tasks} tasks: median ${quantile(times, 0.5)} ms, 95th percentile ${quantile(times, 0.95)} ms, longest ${quantile(times, 1)} ms, ${late} of 120 verdicts from a worker`);
  });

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
        runs.push({ time: performance.now() - start, outcome: result.result ?? result.optimal.verdict });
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

/** The proportional set size of the renderers, which hold the page and its workers. Linux only. @returns {Promise<number>} */
async function rendererMegabytes() {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  await session.detach();
  const renderers = process.platform === "linux" ? processInfo.filter((it) => it.type === "renderer") : [];
  const sizes = renderers.map((it) => Number(/^Pss:\s*(\d+)/m.exec(readFileSync(`/proc/${it.id}/smaps_rollup`, "utf8"))?.[1]));
  return sizes.reduce((sum, size) => sum + size, 0) / 1000;
}

/** @returns {Promise<void>} */
const figure1 = () =>
  on("#view=experiments", async (page) => {
    const before = await rendererMegabytes();
    await page.getByRole("button", { name: "Run at the paper's size" }).click();
    const done = page.getByText("Done: 400000");
    let peak = 0;
    while (!(await done.isVisible())) {
      peak = Math.max(peak, await rendererMegabytes());
      await page.waitForTimeout(250);
    }
    console.log(`Full Figure 1. ${await done.textContent()} At most ${peak.toFixed(0)} MB, ${before.toFixed(0)} MB before it`);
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

const blank = await browser.newPage();
console.log(`An empty page: ${(await rendererMegabytes()).toFixed(0)} MB`);
await blank.close();
await download();
for (const tasks of [20, 200, 2000]) await slider(tasks);
await frames();
await calls("Algorithms 2 and 3 and lp-EDF, 30 tasks", "assign", await hardestAlphas());
await calls("All release patterns, 4 tasks", "explore", Array.from({ length: 30 }, () => ({ alpha: 1, tasks: smallSet() })));
await figure1();
await browser.close();
site.close();
