// The memory that three stacked schedules take near the limit on jobs, and how long they hold up the page.

import { peakMemory, renderers } from "./machine.js";
import { largeSet, link } from "./sets.js";

/** @typedef {import("@playwright/test").Page} Page */

/**
 * α moves a few times, since the old schedules are alive while the new ones are built.
 * @param {import("@playwright/test").Browser} browser
 * @param {(fragment: string, measure: (page: Page) => Promise<void>) => Promise<void>} on
 * @returns {Promise<void>}
 */
export async function measureMemory(browser, on) {
  const example = "#v=2&alpha=1&tasks=7,1,2,1,1;6,1,4,1,1;7,2,6,0";
  const fragments = {
    "a short run": example,
    "3 tasks": `${example}&until=550000`,
    "3 overloaded tasks": "#v=2&alpha=1&tasks=7,4,5,1;6,3,4,1;7,5,6,0&until=550000",
    "2,000 tasks": `${link(largeSet(2000))}&until=100000000000`,
  };
  for (const [name, fragment] of Object.entries(fragments)) {
    await on(`${fragment}&versus=fp,np`, async (page) => {
      const before = await renderers(browser);
      const samples = [];
      let longest = 0;
      for (const key of ["ArrowRight", "ArrowRight", "ArrowLeft", "ArrowLeft"]) {
        const start = performance.now();
        await page.getByRole("slider", { name: "α", exact: true }).press(key);
        await page.evaluate(() => new Promise(requestAnimationFrame));
        longest = Math.max(longest, performance.now() - start);
        await page.waitForTimeout(1000);
        samples.push(await renderers(browser));
      }
      console.log(`Three schedules, ${name}: a move of α takes at most ${longest.toFixed(0)} ms`);
      console.log(`  ${peakMemory(before, samples)}`);
    });
  }
}
