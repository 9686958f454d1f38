// Any screen, any student.

import { example2, expect, test, wcagViolations } from "./fixtures.js";

const longNames = Array.from({ length: 25 }, (_, index) => `Passenger_seat_heater_control_loop_${index}`);
const crowded = `#alpha=1&names=${longNames}&tasks=${longNames.map((_, index) => `${1000 + 130 * index},${30 + index},${200 + 90 * index},${index % 2}`).join(";")}`;

// A link, the buttons to press, and text that shows the view is ready.
const states = [
  [`${example2("110")}&versus=fp,np`, [], "passes"],
  [`${example2("000")}&policy=heuristic`, ["Step through Algorithm 3"], "Start with every"],
  [`${example2("111")}&versus=limited`, ["Why?", "More policies", "More for the schedule"], "No release pattern misses"],
  [example2("100"), ["Look inside the window", "More for the table"], "τ2 misses its deadline"],
  [`${example2("100")}&policy=optimal`, ["Step through Algorithm 2", "View of the demand chart"], "cut at"],
  ["#tasks=25,4,25;15,4,15;18,4,18;20,4,20&priorities=given&priority=4,1,2,3", ["Show the working"], "Liu and Layland"],
  ["#alpha=2&tasks=8,1,4,0;12,3,6,1;10,3,9,0&present=1", [], "caution"],
  [crowded, ["More for the schedule", "Response times and jobs"], "Longest R"],
  ["#tasks=7,0,2", [], "no verdict"],
  ["#view=experiments&sets=30", ["As a table"], "Done:"],
  ...["Open", "Share", "Keys and symbols"].map((name) => ["", [name], "Close"]),
];

for (const [colorScheme, viewport] of [["light", { width: 1366, height: 768 }], ["dark", { width: 1366, height: 768 }], ["light", { width: 390, height: 844 }]]) {
  test(`no WCAG 2.2 AA violation and no sideways scroll: ${colorScheme}, ${viewport.width} px`, async ({ app, page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize(viewport);
    for (const [fragment, buttons, ready] of states) {
      await page.goto("about:blank");
      await app.open(fragment || example2("110"));
      for (const name of buttons) await app.press(name);
      await expect(page.locator("body")).toContainText(ready);
      const found = await wcagViolations(page);
      const where = `${fragment.slice(0, 50)} ${buttons}`;
      expect.soft(found, where).toEqual([]);
      expect.soft(await page.evaluate(() => document.querySelector("main").scrollWidth), where).toBeLessThanOrEqual(viewport.width);
    }
  });
}

test.describe(() => {
  test.use({ deviceScaleFactor: 2, hasTouch: true, viewport: { width: 390, height: 844 } });

  test("charts take a tap, and follow the screen's size and theme", async ({ app, page }) => {
    await app.open();
    const canvas = page.locator(".demand .surface canvas");
    const density = () => canvas.evaluate((it) => it.width / it.clientWidth);
    await canvas.tap({ position: { x: 180, y: 100 } });
    await expect(page.locator(".equation")).toContainText("at l = 8");
    expect(await density()).toBe(2);
    await page.setViewportSize({ width: 844, height: 390 });
    await expect.poll(density).toBe(2);
    const light = await app.pixels("demand");
    await page.emulateMedia({ colorScheme: "dark" });
    await expect.poll(() => app.pixels("demand")).not.toBe(light);
  });
});

test("with reduced motion, Watch it goes to the miss without playing", async ({ app, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await app.open(example2("000"));
  await app.press("Watch it");
  const firstMove = await page.waitForFunction(() => /t = [1-9]/.exec(document.querySelector(".clock").textContent)?.[0]);
  expect(await firstMove.jsonValue()).toBe("t = 2");
  await expect(app.button("Play")).toBeVisible();
});

test("a change of verdict is announced once", async ({ app, page }) => {
  await app.open();
  const status = app.verdict.getByRole("status");
  await expect(status).toHaveText("Schedulable. cp-EDF passes Theorem 1.");
  await status.evaluate((node) => {
    window.heard = [];
    new MutationObserver(() => window.heard.push(node.textContent)).observe(node, { childList: true, characterData: true, subtree: true });
  });
  await app.drag(app.slider, [0.5, 0.5], 0.99);
  await expect(status).toHaveText("A job can miss. cp-EDF fails Theorem 1.");
  expect(await page.evaluate(() => window.heard)).toHaveLength(1);
});

test("each chart is a few keys away", async ({ app, page }) => {
  await app.open();
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  await expect(app.demand).toBeFocused();
  await page.keyboard.press("g");
  await expect(app.gantt).toBeFocused();
  for (const key of ["l", "Enter"]) await page.keyboard.press(key);
  await expect(app.window).toBeVisible();
});
