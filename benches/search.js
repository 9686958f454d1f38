// How often `explore` decides whether a job can miss, and how soon. benches/search.rs draws sets the same way.

import { peakMemory, renderers } from "./machine.js";
import { random, restart } from "./sets.js";

/** @typedef {import("@playwright/test").Browser} Browser */
/** @typedef {import("@playwright/test").Page} Page */
/** Both ends are included. @typedef {[number, number]} Range */
/** @typedef {{name: string, sets: number, tasks: Range, periods: Range, alphas: Range}} Family */

/** @type {Family[]} */
const FAMILIES = [
  { name: "classroom sets", sets: 300, tasks: [4, 6], periods: [10, 60], alphas: [1, 2] },
  { name: "10 tasks", sets: 100, tasks: [10, 10], periods: [20, 200], alphas: [1, 2] },
  { name: "25 tasks", sets: 60, tasks: [25, 25], periods: [100, 1000], alphas: [1, 4] },
  { name: "times in microseconds", sets: 300, tasks: [4, 6], periods: [10_000, 60_000], alphas: [1000, 2000] },
];

/** It fails the test, and has too many zones to search. */
const HARD = "#alpha=2&tasks=121,2,121,1;26,6,22,1;133,1,118,0;118,8,83,1;95,5,65,0;179,17,174,0;50,2,45,0;196,22,172,1;60,12,49,1;197,6,156,1&embed=verdict";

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

/** Prints a line for each family. `page` has the playground open. @param {Browser} browser @param {Page} page @returns {Promise<void>} */
export async function measureSearch(browser, page) {
  for (const family of FAMILIES) {
    restart();
    /** @type {{time: number, result: string}[]} */
    const runs = [];
    const before = await renderers(browser);
    const samples = [before];
    const sampler = setInterval(async () => samples.push(await renderers(browser)), 100);
    while (runs.length < family.sets) {
      const run = await page.evaluate(explore, draw(family));
      if (run) runs.push(run);
    }
    clearInterval(sampler);
    console.log(`Can a job miss, ${family.name}. All: ${summary(runs, family.sets)}`);
    for (const result of ["miss", "no-miss", "undecided"]) {
      console.log(`  ${result}: ${summary(runs.filter((run) => run.result === result), family.sets)}`);
    }
    console.log(`  ${peakMemory(before, samples)}`);
  }
}

/**
 * Cancels a search that would spend its whole budget, and prints how long the worker runs on.
 * @param {Browser} browser @param {Page} page @returns {Promise<void>}
 */
export async function measureCancel(browser, page) {
  const busySeconds = async () => (await renderers(browser)).reduce((sum, it) => sum + it.cpuTime, 0);
  await page.evaluate((link) => (location.hash = link), HARD);
  const verdict = page.getByRole("region", { name: "Verdict" });
  await verdict.getByRole("button", { name: "Cancel" }).waitFor();
  await page.waitForTimeout(600);
  await verdict.getByRole("button", { name: "Cancel" }).click();
  const atCancel = await busySeconds();
  await page.waitForTimeout(4000);
  console.log(`A cancelled search: ${((await busySeconds()) - atCancel).toFixed(2)} s of processor time after Cancel`);
}

/** @param {{time: number}[]} runs @param {number} sets @returns {string} */
function summary(runs, sets) {
  if (runs.length === 0) return "none";
  const times = runs.map((run) => run.time).sort((a, b) => a - b);
  const median = times[times.length >> 1].toFixed(1);
  const longest = times[times.length - 1].toFixed(1);
  return `${runs.length} of ${sets}, median ${median} ms, longest ${longest} ms`;
}
