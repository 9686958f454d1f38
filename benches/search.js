// How often `explore` settles whether a job can miss, and how soon. benches/search.rs draws sets the same way.

import { random } from "./sets.js";

/** @typedef {import("@playwright/test").Page} Page */
/** Both ends are included. @typedef {[number, number]} Range */
/** @typedef {{name: string, sets: number, tasks: Range, periods: Range, alphas: Range}} Family */

/** @type {Family[]} */
const FAMILIES = [
  { name: "classroom sets", sets: 300, tasks: [4, 6], periods: [10, 60], alphas: [1, 2] },
  { name: "25 tasks", sets: 60, tasks: [25, 25], periods: [100, 1000], alphas: [1, 4] },
  { name: "times in microseconds", sets: 60, tasks: [4, 6], periods: [10_000, 60_000], alphas: [1000, 2000] },
];

/** @param {Range} range @returns {number} */
const within = ([low, high]) => low + Math.floor(random() * (high - low + 1));

/**
 * UUniFast load uniform in 0.5 to 0.95, D uniform in the upper half of [C, T], X by the toss of a coin.
 * @param {Family} family @returns {object}
 */
function draw(family) {
  const count = within(family.tasks);
  let left = 0.5 + 0.45 * random();
  const tasks = Array.from({ length: count }, (_, index) => {
    const kept = index === count - 1 ? 0 : random() ** (1 / (count - 1 - index));
    const period = within(family.periods);
    const wcet = Math.max(1, Math.round(left * (1 - kept) * period));
    left *= kept;
    return { period, wcet, deadline: within([Math.ceil((wcet + period) / 2), period]), preempts: random() < 0.5 };
  });
  return { alpha: within(family.alphas), tasks };
}

/**
 * Runs in the page. Null unless the set is feasible with no delay, and fails the guarded test.
 * @param {object} set @returns {Promise<{time: number, result: string} | null>}
 */
async function explore(set) {
  const cpedf = Reflect.get(window, "cpedf");
  const [ideal, real] = [await cpedf.check({ ...set, alpha: 0, policy: "fp" }), await cpedf.check(set)];
  if (ideal.guarded !== "passes" || real.guarded !== "fails") return null;
  const start = performance.now();
  const { result } = await cpedf.explore(set);
  return { time: performance.now() - start, result };
}

/** Prints a line for each family. `page` has the playground open. @param {Page} page @returns {Promise<void>} */
export async function measureSearch(page) {
  for (const family of FAMILIES) {
    /** @type {{time: number, result: string}[]} */
    const runs = [];
    while (runs.length < family.sets) {
      const run = await page.evaluate(explore, draw(family));
      if (run) runs.push(run);
    }
    const [misses, safe] = ["miss", "no-miss"].map((result) => runs.filter((run) => run.result === result).length);
    const times = runs.map((run) => run.time).sort((a, b) => a - b);
    const [median, longest] = [times[times.length >> 1], times[times.length - 1]].map((time) => time.toFixed(1));
    const decided = ((100 * (misses + safe)) / runs.length).toFixed(1);
    console.log(`Can a job miss, ${family.name}: ${decided}% of ${runs.length} decided (${misses} miss, ${safe} no-miss)`);
    console.log(`  median ${median} ms, longest ${longest} ms`);
  }
}
