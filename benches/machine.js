// What Linux knows of memory and processor time. Elsewhere these figures are NaN.

import { readFileSync } from "node:fs";

/** Sizes are in MB. @typedef {{id: number, cpuTime: number, proportional: number, resident: number}} Renderer */

/** @param {string} path @returns {string} */
function readProc(path) {
  try {
    return readFileSync(`/proc/${path}`, "utf8");
  } catch {
    return "";
  }
}

/** @param {import("@playwright/test").Browser} browser @returns {Promise<Renderer[]>} */
export async function renderers(browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  await session.detach();
  return processInfo.filter((it) => it.type === "renderer").map(({ id, cpuTime }) => {
    const sizes = readProc(`${id}/smaps_rollup`);
    const [proportional, resident] = [/^Pss:\s*(\d+)/m, /^Rss:\s*(\d+)/m].map((line) => (Number(line.exec(sizes)?.[1]) * 1024) / 1e6);
    return { id, cpuTime, proportional, resident };
  });
}

/**
 * A page and its workers are the renderer that did the work. The others are Chromium's toolbar and a spare.
 * @param {Renderer[]} before @param {Renderer[][]} samples @returns {string}
 */
export function peakMemory(before, samples) {
  /** @param {Renderer} renderer @returns {number} */
  const worked = ({ id, cpuTime }) => cpuTime - (before.find((it) => it.id === id)?.cpuTime ?? 0);
  const [busiest] = samples.flat().sort((a, b) => worked(b) - worked(a));
  const own = samples.flat().filter((it) => it.id === busiest.id);
  const [proportional, resident, all] = [
    own.map((it) => it.proportional),
    own.map((it) => it.resident),
    samples.map((sample) => sample.reduce((sum, it) => sum + it.proportional, 0)),
  ].map((sizes) => Math.max(...sizes).toFixed(0));
  return `the page's process: at most ${proportional} MB, or ${resident} MB with shared code counted in full; all renderers: ${all} MB`;
}

/** Eight counters, of which the last is the time that a virtual machine's host gave to others. @returns {number[]} */
export const processorTicks = () => readProc("stat").split(/\s+/).slice(1, 9).map(Number);

/** @param {number[]} start @returns {string} */
export function withheldSince(start) {
  const ticks = processorTicks().map((count, kind) => count - start[kind]);
  return `The host withheld ${((100 * ticks[7]) / ticks.reduce((sum, count) => sum + count, 0)).toFixed(0)}% of the processor time`;
}
