// The list of policies, fixed priorities, comparing, and the steppers.

import { example2, expect, test } from "./fixtures.js";

async function stepToTheEnd(app) {
  while ((await app.button("Step on").getAttribute("aria-disabled")) === "false") await app.button("Step on").click();
}

test("a first visit shows two policies miss and cp-EDF not, each with its sentence", async ({ app, page }) => {
  await app.open();
  await expect(page.locator(".moment h3")).toHaveText(["cp-EDF no miss here", "fp-EDF ✕ misses at 9", "np-EDF ✕ misses at 6"]);
  await app.press("Next event");
  await expect(page.locator(".sentence")).toContainText(["it waits", "it preempts", "it waits"]);
  await app.press("More for the schedule");
  await app.press("Stop comparing");
  await page.keyboard.press("Escape");
  await app.press("Compare");
  await expect(page).toHaveURL(/versus=fp,np/);
});

test("three policies are listed, and the others come on request or with a link", async ({ app, page }) => {
  const rows = page.locator("[data-policy]");
  await app.open(example2("000"));
  await expect(rows).toHaveCount(3);
  await expect(page.locator(".policies .badge.fails")).toHaveCount(1);
  await app.press("Choose X for me");
  await expect.poll(app.x).toBe("110");
  await expect(rows).toHaveCount(5);
  await app.open(`${example2("000")}&policy=limited`);
  await expect(rows).toHaveCount(4);
  await app.press("More policies");
  await expect(rows).toHaveCount(7);
});

test("choosing a policy shows its X, and leaves the user's own alone", async ({ app, page }) => {
  await app.open("#alpha=1&tasks=10,1,3;3,1,3;5,2,5,0");
  await app.press("More policies");
  for (const [policy, x] of [["np", "000"], ["heuristic", "010"], ["fp", "111"], ["own", "110"], ["optimal", "100"]]) {
    await app.policy(policy).click();
    await expect(app.policy(policy)).toHaveAttribute("aria-pressed", "true");
    await expect.poll(app.x).toBe(x);
  }
  await expect(page.getByRole("img", { name: "Algorithm 2: passes for α from 0 to 1; fails" })).toBeVisible();
  await app.press("Make it my X");
  await expect(page).toHaveURL(/tasks=10,1,3,1;3,1,3,0;5,2,5,0&show=policies$/);
  await app.policy("optimal").click();
  await app.slider.press("End");
  await expect(app.verdict).toContainText("no X passes Theorem 1");
});

test("an exported file reopens under its policy", async ({ app, page }) => {
  await app.open("#alpha=1&tasks=10,3,5;10,5,10&policy=limited");
  await app.press("Share");
  const buffer = await app.download("Task set: JSON");
  await app.press("Close");
  await app.startFrom("A new set: plain EDF");
  await app.press("Open");
  await page.getByLabel("Task file").setInputFiles({ name: "tasks.json", mimeType: "text/plain", buffer });
  await expect(app.verdict).toContainText("lp-EDF fails Eq. (6)");
});

test("RM shows response times with their working, above EDF on the same releases", async ({ app, page }) => {
  await app.open("#tasks=100,20,100;145,30,145;150,68,150");
  await page.getByRole("combobox", { name: "Runs first" }).selectOption({ index: 1 });
  const working = page.getByRole("group", { name: "Working" });
  await app.press("Show the working");
  await expect(working).toContainText("R = 68, 118, 138, 138");
  await expect(working).toContainText("only sufficient");
  await app.press("50 ≤ 145");
  await expect(working).toContainText("R = 30, 50, 50");
  await app.open("#tasks=25,4,25;15,4,15;18,4,18;20,4,20&priorities=rm&unit=ms");
  await app.press("Compare");
  await expect(page.locator(".moment h3")).toHaveText(["RM ✕ misses at 25 ms", "EDF no miss here"]);
  await app.press("Share");
  expect(String(await app.download("Time-demand chart: SVG"))).toContain("R = 28");
  expect(String(await app.download("Schedule: LaTeX"))).toMatch(/RM, X[^]*EDF, X/);
});

test("priorities can be given in the table", async ({ app, page }) => {
  await app.open("#tasks=6,2,6;20,3,4");
  await page.getByRole("combobox", { name: "Runs first" }).selectOption({ index: 3 });
  await expect(app.headline).toContainText("A job can miss");
  await app.cell("priority of τ1").fill("3");
  await expect(app.headline).toContainText("Schedulable");
  await app.cell("priority of τ1").fill("");
  await expect(page.locator("#cell-faults")).toContainText("1 the highest");
});

test("both algorithms can be stepped through, in sight and without editing the table", async ({ app, page }) => {
  await app.open(`${example2("001")}&policy=heuristic`);
  await app.press("Step through Algorithm 3");
  await expect(app.button("Step on")).toBeFocused();
  for (const [text, x] of [["l = 2 (3 > 2)", "0,0,0"], ["l = 4 (5 > 4)", "1,0,0"], ["preempt already", "1,1,0"], ["Verdict: passes.", "1,1,0"]]) {
    await expect(page.locator(".step")).toContainText(text);
    await expect(page.locator(".stepper")).toContainText(`X = ${x}`);
    await expect(page.locator(".step")).toBeInViewport({ ratio: 1 });
    await app.button("Step on").click({ force: true });
  }
  await app.press("Close");
  await app.policy("optimal").click();
  await app.press("Step through Algorithm 2");
  for (const fate of [/cut at l = 2/, /holds/, /cut at l = 4/, /holds/, /passes/, /cut at l = 6/]) {
    await expect(page.locator(".fate")).toHaveText(fate);
    await app.button("Step on").click();
  }
  await expect(page).toHaveURL(/tasks=7,1,2,0,1;6,1,4,0,1;7,2,6,1&/);
});

test("no place shows a bare pass for the set that Theorem 1 gets wrong", async ({ app, page }) => {
  await app.open("#alpha=2&tasks=8,1,4;12,3,6;10,3,9&policy=heuristic");
  await expect(app.policy("heuristic")).toContainText("misses");
  await expect(page.getByText("Caution: Theorem 1 passes")).toBeVisible();
  await expect(page.getByRole("img", { name: /Algorithm 3: .*with a caution for α from \S+ to 2;/ })).toBeVisible();
  await app.press("Step through Algorithm 3");
  await stepToTheEnd(app);
  await expect(page.locator(".step")).toContainText("not the guarded test");
  await app.press("Close");
  await app.policy("optimal").click();
  await app.press("Step through Algorithm 2");
  await stepToTheEnd(app);
  await expect(page.locator(".tree .caution")).not.toHaveCount(0);
  await app.press("Close");
  await app.press("Show guarded test");
  await app.press("Look inside the window");
  await expect(page.locator(".equation")).toContainText("demand 5 > 4");
  await app.press("Step through Algorithm 2");
  await stepToTheEnd(app);
  await expect(page.locator(".tree .passes")).toHaveCount(0);
});

test("lp-EDF, a rival of one's choice, and a task's own delay", async ({ app, page }) => {
  await app.open("#alpha=1&tasks=10,3,5,1,1;10,5,10");
  await app.press("More policies");
  await app.policy("limited").click();
  await app.press("Why?");
  await expect(app.verdict).toContainText("lp-EDF fails Eq. (6). At l = 10 the demand is 11");
  await app.press("More for the schedule");
  await page.getByRole("combobox", { name: "Compare with" }).selectOption({ label: "fp-EDF, all preempt" });
  await page.keyboard.press("Escape");
  await app.press("Next event");
  await expect(page.locator(".moment")).toContainText(["waits for τ2 to end its chunk", "preempts τ2 and pays 1"]);
  await app.press("More for the table");
  await page.getByRole("checkbox", { name: "Delay per task" }).check();
  await app.cell("delay of τ2").fill("0");
  await expect(app.verdict).toContainText("lp-EDF passes");
});

test("equal priorities that are typed go by arrival, and the choice shows only with a tie", async ({ app, page }) => {
  await app.open("#tasks=10,2,4;20,6,20&priorities=given&priority=1,2");
  const choice = page.getByRole("combobox", { name: "Among equals" });
  await expect(app.headline).toContainText("Schedulable");
  await expect(choice).toHaveCount(0);
  await app.cell("priority of τ2").fill("1");
  await expect(app.headline).toContainText("A job can miss");
  await expect(page).toHaveURL(/v=3.*ties=arrival/);
  await choice.selectOption({ index: 0 });
  await expect(app.headline).toContainText("Schedulable");
  await expect(page).toHaveURL(/v=2/);
});

test("a typed chunk replaces the policy's, and one that holds no work is named", async ({ app, page }) => {
  await app.open("#alpha=1&tasks=10,2,6;20,6,20&policy=limited");
  const chunk = app.cell("chunk length q of τ2");
  await expect(chunk).toHaveAttribute("placeholder", "4");
  await chunk.fill("5");
  await expect(app.headline).toContainText("A job can miss");
  await expect(page).toHaveURL(/chunks=,5/);
  await chunk.fill("1");
  await expect(app.headline).toContainText("These chunks cannot run");
  await expect(page.locator(".verdict .detail")).toContainText("leaves τ2 no time for work");
  await chunk.fill("0");
  await expect(page.locator("#cell-faults")).toContainText("chunk length q of τ2");
});
