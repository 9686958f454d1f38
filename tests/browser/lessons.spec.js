// The lessons, a student's link with an answer, and the teacher's table of homework.

import { readFile } from "node:fs/promises";
import { example2, expect, test, wcagViolations } from "./fixtures.js";

const PHONE = { width: 390, height: 844 };
const lessonFile = async (name) => JSON.parse(await readFile(`www/lessons/${name}.json`, "utf8"));
const lesson = (page) => page.getByRole("region", { name: "Lesson", exact: true });
const answer = (x) => `#alpha=1&tasks=7,1,2,${x[0]};6,1,4,${x[1]};7,2,6,${x[2]}&lesson=controlled&step=2&answer=1`;
const row = (page, name) => page.getByRole("row").filter({ has: page.getByRole("rowheader", { name, exact: true }) });

/** Drops files, given as pairs of a name and a text, on the page. */
const drop = (page, files) =>
  page.evaluate((files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, files);

test("every lesson can be walked to its end, is then marked as done, and leaves the user's set alone", async ({ app, page }) => {
  test.slow();
  await app.open(example2("100"));
  await app.button("Lessons").click();
  const index = await lessonFile("index");
  await app.button(index[0].title).click();
  const text = lesson(page);
  for (const [number, { id }] of index.entries()) {
    for (const [at, step] of (await lessonFile(id)).entries()) {
      await expect(text).toContainText(`Lesson ${number + 1}, step ${at + 1}`);
      await expect(page.locator(".stage canvas").first()).toBeInViewport();
      for (const [, name] of step.text.join(" ").matchAll(/Press “(.+?)”/g)) await expect(app.button(name)).toBeInViewport();
      if (step.predict) {
        await app.press(step.predict.choices[0][0]);
        await expect(text).toContainText(/Right\.|Not quite\./);
      }
      if (step.challenge) {
        await expect(text).toContainText("Not solved yet");
        await app.press("Hint");
        await app.press("Show a solution");
        await expect(text).toContainText("Solved.");
      }
      await expect(text).not.toContainText(/[{⚠]|alpha|has a fault/);
      await text.locator(".primary").click();
    }
  }
  await page.reload();
  await expect(page.getByText("✓ done")).toHaveCount(index.length);
  await app.button("Playground").click();
  expect(await app.x()).toBe("100");
});

test("a challenge is solved by hand, and the link keeps the answer apart from the user's set", async ({ app, page, context }) => {
  await app.open("#lesson=controlled&step=2");
  await expect(app.cell("WCET C of τ3")).not.toBeEditable();
  for (const task of ["τ1", "τ2"]) await page.getByRole("checkbox", { name: `${task} may preempt` }).check();
  await expect(page.getByText("Solved.")).toBeVisible();
  await expect(page).toHaveURL(/6,1,4,1;.*answer=1/);
  await app.button("Share").click();
  const link = await app.cell("Link").inputValue();
  expect(link).toBe(page.url());
  await app.button("Close").click();
  for (const name of ["Next", "Back"]) await app.button(name).click();
  await expect(page.getByText("Solved.")).toBeVisible();

  const other = await context.newPage();
  await other.goto(link);
  await expect(other.getByText("Solved.")).toBeVisible();
  await other.getByRole("button", { name: "Playground", exact: true }).click();
  await expect(other.locator("#task-0-period")).toHaveValue("10");
});

test("a link to another answer opens in a step that is already on show", async ({ app, page }) => {
  await app.open(answer("100"));
  await expect(lesson(page)).toContainText("Not solved yet");
  await app.open(answer("110"));
  await expect(lesson(page)).toContainText("Solved.");
  await page.goBack();
  await expect.poll(app.x).toBe("100");
});

test("a challenge lists its own policy alone, and speaks of the student's own α", async ({ app, page }) => {
  await app.open("#lesson=delay&step=3");
  await expect(page.locator("[data-policy]")).toHaveCount(1);
  await app.alpha.fill("2.1");
  await expect(lesson(page)).toContainText(/Solved.*α\s=\s2\.1 is more/);
});

test("a reload keeps what was solved", async ({ app, page }) => {
  await app.open(answer("110"));
  await expect(lesson(page)).toContainText("Solved.");
  await app.button("Next").click();
  await expect(page).toHaveURL(/step=3/);
  await page.reload();
  await app.button("All lessons").click();
  await expect(app.button("Controlled preemption ✓ done")).toBeVisible();
});

test("a text says when its set is no longer on show", async ({ app, page }) => {
  await app.open("#lesson=demand&step=2");
  await app.cell("WCET C of τ1").fill("1");
  await app.press("Show it again");
  await expect(app.cell("WCET C of τ1")).toHaveValue("2");
  await expect(page.locator(".drift")).toHaveCount(0);
});

test("a teacher's false fact is flagged", async ({ app, page, site }) => {
  site.replace.set("lessons/demand.json", JSON.stringify([{ link: "tasks=7,1,2", text: ["It needs {lhs 2 = 99} by {D 1 = 2}."] }]));
  await app.open("#lesson=demand");
  await expect(lesson(page).locator("mark")).toHaveText("⚠ The lesson gives “lhs 2” as 99, but it is 1.");
});

test("the working that a step names is in sight", async ({ app, page }) => {
  await app.open("#lesson=equation&step=3");
  await expect(page.locator(".working [type=range]")).toBeInViewport();
});

test("on a phone an instruction stays in sight with what it names", async ({ app, page }) => {
  await page.setViewportSize(PHONE);
  await app.open("#lesson=search");
  const stepper = app.button("Step through Algorithm 3");
  await stepper.scrollIntoViewIfNeeded();
  for (const part of [stepper, lesson(page)]) await expect(part).toBeInViewport({ ratio: 0.99 });
});

test("pasted links make one table, and that a CSV", async ({ app, page, site }) => {
  await app.open("#view=lessons");
  await app.button("Check homework").click();
  const lines = [`=Ada ${site.url}${answer("110")}`, `Bo\t${site.url}${answer("111")}`, `Cy,${site.url}#alpha=2&tasks=8,1,4,0;12,3,6,1;10,3,9,0`, "Di forgot"];
  await app.cell("Links").fill(lines.join("\n"));
  await app.button("Add the links").click();
  await expect(page.getByText("Checked 4 of 4. Solved: 1 of 2. Could not be read: 1.")).toBeVisible();
  await expect(row(page, "=Ada")).toContainText(/✓ solved.*Lesson 4, step 2.*Schedulable/);
  await expect(row(page, "Bo")).toContainText(/not solved.*No release pattern misses/);
  await expect(row(page, "Cy")).toContainText(/A job can miss.*caution.*guarded test fails/);
  await expect(row(page, "Di forgot")).toContainText("This line holds no link.");
  expect(String(await app.download("Download CSV"))).toMatch(/\r\n"'=Ada","Schedulable",.*,"solved","","","http.*#alpha=1&.*answer=1",1,"1 1 0","X from 0,0,0 to 1,1,0"/);
});

test("files dropped together are checked by a few workers, against a chosen challenge", async ({ app, page, site }) => {
  let workers = 0;
  await app.open(example2("100"));
  page.on("worker", () => workers++);
  const table = (x) => `name,period,wcet,deadline,preempts,alpha\na,7,1,2,1,1\nb,6,1,4,${x},1\nc,7,2,6,0,1`;
  const files = Array.from({ length: 30 }, (_, index) => [`${index}.csv`, index % 3 === 2 ? "" : table(index % 3)]);
  await drop(page, [...files, ["link.txt", site.url + answer("110")]]);
  await expect(page.getByText("Checked 31 of 31. Solved: 1 of 1. Could not be read: 10.")).toBeVisible();
  await expect(row(page, "2.csv")).toContainText("The file is empty.");
  await page.getByRole("combobox", { name: "challenge" }).selectOption("Lesson 4, step 2: Controlled preemption");
  await expect(page.getByText("Checked 31 of 31. Solved: 11 of 21.")).toBeVisible();
  expect(workers).toBeLessThan(12);
  await app.button("Playground").click();
  expect(await app.x()).toBe("100");
});

test("checking can be cancelled, and goes on from there", async ({ app, page, context }) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await context.route(/loader\.js/, (route) => released.then(() => route.continue()));
  await app.open("#view=homework");
  await drop(page, [["one.txt", "(5, 1, 5)\n(7, 2, 7)"]]);
  await app.button("Cancel").click();
  release();
  await expect(row(page, "one.txt")).toContainText("Not checked yet.");
  await app.button("Go on").click();
  await expect(page.getByText("Checked 1 of 1.")).toBeVisible();
});

for (const [colorScheme, viewport] of [["light", { width: 1366, height: 768 }], ["dark", PHONE]]) {
  test(`no WCAG 2.2 AA violation and no sideways scroll: ${colorScheme}, ${viewport.width} px`, async ({ app, page, site }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize(viewport);
    const check = async (ready) => {
      await expect(page.locator("main")).toContainText(ready);
      expect.soft(await wcagViolations(page), ready).toEqual([]);
      expect.soft(await page.locator("main").evaluate((main) => main.scrollWidth), ready).toBeLessThanOrEqual(viewport.width);
    };
    for (const [fragment, ready] of [["#view=lessons", "Reading Eq. (9)"], ["#lesson=priorities&step=3", "Predict"], [answer("110"), "Solved."]]) {
      await app.open(fragment);
      await check(ready);
    }
    await drop(page, [["link.txt", site.url + answer("000")], ["empty.txt", ""]]);
    await check("Checked 2 of 2.");
  });
}
