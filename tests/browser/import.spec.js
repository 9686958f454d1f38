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
  for (const [file, first] of [["tasks.yml", "pump"], ["units.xls", "a"], ["tasks.py", "pump"], ["merged.ods", "a"]]) {
    await choose(app, page, `crates/files/fixtures/inputs/${file}`);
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
  await expect(page.getByText("then “Choose the code page”")).toBeVisible();
  await app.button("Open").click();
  await app.button("Choose the code page").click();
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

test("a file's warnings stand beside its own task set only", async ({ app, page }) => {
  await app.open();
  await app.press("Open");
  await app.cell("Tasks as text").fill("T,C,jitter\n10,2,1\n20,3,1");
  await app.press("Read the text");
  await expect(page.locator(".notices")).toContainText(/jitter/i);
  await app.press("New");
  await expect(page.locator(".notice")).toHaveCount(0);
});
