import { expect, test } from "./fixtures.js";

const name = (page, row = 0) => page.getByRole("textbox", { name: /^name/i }).nth(row);

async function choose(app, page, file) {
  await app.button("Open").click();
  await page.getByLabel("Task file").setInputFiles(file);
}

const text = (content, encoding) => ({ name: "tasks", mimeType: "text/plain", buffer: Buffer.from(content, encoding) });

const paste = (page, content) =>
  page.evaluate((content) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", content);
    return !document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, content);

test("the newer kinds of file open in the worker", async ({ app, page }) => {
  await app.open();
  for (const [file, first, hasWarning] of [["tasks.yml", "pump", true], ["units.xls", "a", true], ["tasks.py", "pump", true], ["merged.ods", "a"]]) {
    await choose(app, page, `crates/files/fixtures/inputs/${file}`);
    if (hasWarning) await app.press("Open these tasks");
    await expect(name(page)).toHaveValue(first);
  }
});

test("unknown headings lead to a preview with guesses", async ({ app, page }) => {
  await app.open();
  await choose(app, page, text("nimi,jakso,kesto\npumppu,8,2\nventtiili,16,3"));
  await expect(page.getByRole("dialog").locator("option:checked")).toHaveText(["name", "period T", "WCET C"]);
  await app.button("Open with these columns").click();
  await expect(name(page, 1)).toHaveValue("venttiili");
});

test("a guessed code page can be changed", async ({ app, page }) => {
  await app.open();
  await choose(app, page, text("name,T,C\n\xE8as,4,1", "latin1"));
  await expect(page.getByRole("group", { name: "Tasks in the file" })).toContainText("èas");
  await app.press("Choose another");
  await app.press("windows-1251");
  await expect(name(page)).toHaveValue("иas");
});

test("a pasted link opens as a link", async ({ app, page }) => {
  await app.open();
  await paste(page, "https://example.org/cpedf/#v=1&tasks=10,3,5&names=linked&versus=np");
  await expect(name(page)).toHaveValue("linked");
  await expect(page).toHaveURL(/versus=np/);
  await paste(page, "https://example.org/cpedf/#v=1&tasks=10,3");
  await expect(page.getByRole("dialog")).toContainText("The link cannot be read");
});

test("a middle click starts no import", async ({ app, page }) => {
  await app.open();
  // X11 sends its paste straight after the button comes up.
  await page.evaluate(() =>
    addEventListener("auxclick", () => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", "name,T,C\nselected,4,1");
      window.wasTaken = !document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }),
  );
  await page.getByRole("heading").first().click({ button: "middle" });
  expect(await page.evaluate(() => window.wasTaken)).toBe(false);
  await page.keyboard.press("Control");
  expect(await paste(page, "name,T,C\ncopied,4,1")).toBe(true);
  await expect(name(page)).toHaveValue("copied");
});

test("a guess is shown before it is used, beside its alternative", async ({ app, page }) => {
  await app.open("#tasks=5,1,5&names=mine");
  await paste(page, "name,T,C,jitter,priority\na,10,2,1,1\nb,20,3,1,2");
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("U: 35.0%");
  await expect(dialog).toContainText("jitter");
  await expect(page).toHaveURL(/names=mine/);
  await app.press("The largest number is the highest");
  await expect(dialog).toContainText("renumbered");
  await dialog.getByRole("combobox", { name: "Scheduler" }).selectOption({ label: "RM: none preempts" });
  await app.press("Open these tasks");
  await expect(page).toHaveURL(/priority=2,1/);
  await expect(page).toHaveURL(/priorities=rm/);
  await expect(page.locator(".notice")).toHaveCount(0);
});

test("a clean table opens at once, under the scheduler in use", async ({ app, page }) => {
  await app.open("#tasks=5,1,5&priorities=rm");
  await paste(page, "name,T,C\na,5,2\nb,7,4");
  await expect(name(page)).toHaveValue("a");
  await expect(app.headline).toContainText("A job can miss");
});

test("deeply nested Python is refused, and the worker goes on", async ({ app, page }) => {
  await app.open();
  const tasks = "tasks = [dict(name='deep', T=8, C=2)]\n";
  await choose(app, page, text(`${tasks}x = ${"-".repeat(100_000)}1`));
  await expect(page.getByRole("dialog")).toContainText("nested too deeply");
  await page.getByLabel("Task file").setInputFiles(text(`${tasks}print(${"-".repeat(480)}1)`));
  await expect(name(page)).toHaveValue("deep");
});
