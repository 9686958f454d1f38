// Every test gets its own server, and fails on a console error or a request to another host.

import { readFile } from "node:fs/promises";
import { test as base, expect } from "@playwright/test";
import axe from "axe-core";
import { serveDist } from "./server.js";

export { expect };
export const example2 = (x, alpha = 1) => `#v=1&alpha=${alpha}&tasks=7,1,2,${x[0]},1;6,1,4,${x[1]},1;7,2,6,${x[2]}`;

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    const site = await serveDist();
    await use(site);
    site.close();
  },
  errors: [
    async ({ context, site }, use) => {
      const errors = [];
      context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
      context.on("weberror", (error) => errors.push(error.error().message));
      context.on("request", (request) => /^http/.test(request.url()) && !request.url().startsWith(site.url) && errors.push(request.url()));
      await use(errors);
      expect(errors).toEqual([]);
    },
    { auto: true },
  ],
  app: async ({ page, site }, use) => use(drive(page, site)),
});

export function drive(page, site) {
  const button = (name) => page.getByRole("button", { name, exact: true });
  const press = (name) => page.getByRole("button", { name }).first().click();
  return {
    button,
    open: async (fragment = "") => {
      await page.goto(site.url + fragment);
      await page.locator("main").waitFor();
    },
    press,
    startFrom: (label) => page.getByRole("combobox", { name: "Start from" }).selectOption({ label }),
    showMargins: async () => {
      await press("More for the table");
      await page.getByRole("checkbox", { name: "Margins" }).check();
      await page.keyboard.press("Escape");
    },
    showTables: async () => {
      await press("More for the schedule");
      await press("Response times and jobs");
    },
    cell: (name) => page.getByRole("textbox", { name, exact: true }),
    verdict: page.getByRole("region", { name: "Verdict" }),
    headline: page.locator(".verdict h2"),
    demand: page.getByRole("slider", { name: "Demand chart" }),
    window: page.getByRole("region", { name: "Window" }),
    policy: (key) => page.locator(`[data-policy=${key}] button`),
    slider: page.getByRole("slider", { name: "α", exact: true }),
    alpha: page.getByRole("textbox", { name: "α =" }),
    moment: page.locator(".moment").first(),
    clock: page.locator(".clock"),
    gantt: page.getByRole("application").first(),
    x: () => page.locator(".rows [type=checkbox]").evaluateAll((boxes) => boxes.map((box) => +box.checked).join("")),
    pixels: (panel) => page.locator(`.${panel} .surface canvas`).first().evaluate((canvas) => canvas.toDataURL()),
    drag: async (target, [fromX, fromY], toX) => {
      const box = await target.boundingBox();
      await page.mouse.move(box.x + fromX * box.width, box.y + fromY * box.height);
      await page.mouse.down();
      await page.mouse.move(box.x + toX * box.width, box.y + fromY * box.height, { steps: 12 });
      await page.mouse.up();
    },
    download: async (name) => {
      const [file] = await Promise.all([page.waitForEvent("download"), button(name).last().click()]);
      return readFile(await file.path());
    },
  };
}

/** What axe finds against WCAG 2.2 AA, with a line for each rule that is broken. */
export async function wcagViolations(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"] }));
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}
