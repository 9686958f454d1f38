// The picture of one window: Eq. (9) at one l, or a critical instant.

import { example2, expect, test } from "./fixtures.js";

const story = (page) => page.locator(".story");
const picture = (page) => page.locator(".window .plot");

/** Moves the pointer down the picture at this share of its width, until `found` holds. Gives the share of its height. */
async function probe(page, across, found) {
  const box = await picture(page).boundingBox();
  for (let y = 0; y < box.height; y += 5) {
    await page.mouse.move(box.x + across * box.width, box.y + y);
    if (await found.count()) return y / box.height;
  }
  return undefined;
}

test("the window takes the schedule's place, and follows l and α", async ({ app, page }) => {
  await app.open(example2("100"));
  await app.press("Look inside the window");
  await expect(app.gantt).toHaveCount(0);
  await expect(story(page)).toContainText("blocks for b = 2");
  await expect(story(page)).toContainText("overflow by 1, and in the real run τ2 misses");
  const before = await app.pixels("window");
  await app.alpha.fill("0");
  await expect.poll(() => app.pixels("window")).not.toBe(before);
  await app.drag(app.demand, [0.3, 0.5], 0.97);
  await expect(app.window).toContainText("The window of length l = 12");
  await app.press("Back to the schedule");
  await expect(app.gantt).toBeVisible();
});

test("dragging b pushes a job out of the window", async ({ app, page }) => {
  await app.open("#alpha=1&tasks=10,2,4,1;12,2,7,0;20,5,20,0");
  await app.press("Look inside the window");
  await expect(app.window).toContainText("demand 8 > 7");
  let [across, down] = [0.38, undefined];
  while (down === undefined && (across += 0.02) < 0.5) down = await probe(page, across, page.locator(".over-handle"));
  await app.drag(picture(page), [across, down], 0.95);
  await expect(story(page)).toContainText("blocks for b = 5");
  await expect(story(page)).toContainText("leaves τ1 no room for a job");
});

test("a block and its term light each other", async ({ app, page }) => {
  await app.open(example2("100"));
  await app.press("Look inside the window");
  const plain = await app.pixels("window");
  await page.locator(".formula .symbol").nth(2).hover();
  await expect(page.locator(".terms .lit")).toContainText(["τ1"]);
  await expect.poll(() => app.pixels("window")).not.toBe(plain);
  await probe(page, 0.25, page.locator(".lit"));
  await expect(page.locator(".formula .lit")).toHaveText(["b"]);
});

test("a window says where the test charges more than a run pays, and exports", async ({ app, page }) => {
  await app.open("#alpha=2&tasks=10,3,5;10,5,10");
  await app.press("Look inside the window");
  await expect(story(page)).toContainText("The test charges 4 in delays, and this run pays 0.");
  await app.press("Share");
  expect(String(await app.download("Window: SVG"))).toContain("12 &gt; 10");
});

test("under fixed priorities the window is the critical instant", async ({ app, page }) => {
  await app.open("#tasks=5,2,5;7,4,7&priorities=rm");
  await app.press("Show the working");
  await expect(app.window).toContainText("The critical instant of τ2");
  await expect(story(page)).toContainText("overflow by 1, and in the real run τ2 misses");
});

test("the label of the chosen l keeps clear of the axis's name, and inside the chart", async ({ app, page }) => {
  await app.open("#v=1&alpha=0&tasks=70000,1,2,1;60000,20000,60000,0");
  const chart = await app.demand.boundingBox();
  const label = page.locator(".cursor span");
  await app.drag(app.demand, [0.5, 0.5], 0.01);
  await expect.poll(async () => (await label.boundingBox()).x - chart.x).toBeLessThan(70);
  expect((await label.boundingBox()).x - chart.x).toBeGreaterThan(45);
  await app.drag(app.demand, [0.5, 0.5], 0.995);
  await expect.poll(async () => (await label.boundingBox()).x - chart.x).toBeGreaterThan(chart.width / 2);
  const { x, width } = await label.boundingBox();
  expect(x + width).toBeLessThanOrEqual(chart.x + chart.width + 1);
});
