// Files and links, in and out.

import { drive, example2, expect, test } from "./fixtures.js";

const pick = async (app, page, name, content) => {
  await app.button("Open").click();
  await page.getByLabel("Task file").setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
};

test("a picked file opens after its warnings, and a bad one changes nothing", async ({ app, page }) => {
  await app.open(example2("110"));
  await pick(app, page, "bad.csv", "T,C\n10,2\n10,lots\n");
  await expect(page.getByRole("dialog")).toContainText(/row 3.*not a number/i);
  await app.press("Close");
  await expect(app.cell("period T of τ3")).toHaveValue("7");
  await pick(app, page, "course.csv", Buffer.from("\ufeffName;WCET;Period;Jitter\r\npump;0,5;4;1\r\n", "utf16le"));
  await expect(page.getByRole("dialog")).toContainText(/jitter/i);
  await app.press("Open these tasks");
  await expect(app.cell("WCET C of pump")).toHaveValue("0.5");
  await app.press("Undo");
  await expect(app.cell("period T of τ3")).toHaveValue("7");
});

test("pasted cells with no header are asked about, and a drop opens", async ({ app, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.open(example2("110"));
  await page.evaluate(() => navigator.clipboard.writeText("2\t10\n3\t20"));
  await app.cell("period T of τ1").press("ControlOrMeta+v");
  await page.getByRole("combobox", { name: "Column 1" }).selectOption({ index: 3 });
  await page.getByRole("combobox", { name: "Column 2" }).selectOption({ index: 2 });
  await app.press("Open with these columns");
  await expect(app.cell("period T of τ2")).toHaveValue("20");
  const dataTransfer = await page.evaluateHandle(() => {
    const data = new DataTransfer();
    data.items.add(new File(['[{"period": 9, "wcet": 0}]'], "zero.json"));
    return data;
  });
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await app.press("Open these tasks");
  await expect(app.cell("WCET C of τ1")).toHaveAttribute("aria-invalid", "true");
  await expect(page.getByText("There is no verdict yet")).toBeVisible();
});

test("every download is what it says, and a name stays text", async ({ app, page }) => {
  const name = "=<img>&%";
  await app.open(example2("110"));
  await app.cell("Name of task 1").fill(name);
  await expect(page.locator("img")).toHaveCount(0);
  await app.press("Share");
  const parse = (bytes) => page.evaluate(async (bytes) => (await cpedf.parse(Uint8Array.from(bytes), "")).document, [...bytes]);
  const saved = JSON.parse(await app.download("Task set: JSON"));
  expect(saved.tasks[0]).toEqual({ name, period: 7, wcet: 1, deadline: 2, preempts: true, offset: 1 });
  expect(await parse(await app.download("Task set: CSV"))).toEqual(saved);
  expect(await parse(await app.download("Task set: SimSo XML"))).toEqual(saved);
  for (const chart of ["Demand chart", "Schedule"]) {
    const svg = String(await app.download(`${chart}: SVG`));
    expect(await page.evaluate((svg) => new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("svg:not(:has(parsererror))").textContent, svg)).toContain(name);
    expect((await app.download(`${chart}: PNG`)).readUInt32BE(16)).toBe(2000);
  }
  expect(String(await app.download("Schedule: LaTeX"))).toContain("\\begin{RTGrid}");
  expect(String(await app.download("Schedule: Jobs CSV"))).toContain(`'${name}`);
});

test("one drag is one undo step", async ({ app, page }) => {
  await app.open(example2("110"));
  await app.drag(app.slider, [0.23, 0.5], 0.99);
  await expect(app.alpha).toHaveValue("2");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(app.alpha).toHaveValue("1");
  await page.keyboard.press("ControlOrMeta+Shift+z");
  await expect(app.alpha).toHaveValue("2");
});

test("Share gives a link that opens the same page", async ({ app, page, context, site }) => {
  await app.open(example2("110"));
  await app.cell("Name of task 2").fill("a&b, #c");
  await app.press("Share");
  const other = drive(await context.newPage(), site);
  await other.open(new URL(await app.cell("Link").inputValue()).hash);
  await expect(other.cell("Name of task 2")).toHaveValue("a&b, #c");
  await page.keyboard.press("Escape");
  await expect(app.button("Share")).toBeFocused();
});

for (const [fragment, message] of [["#v=1&tasks=7,1,2;6,", "Task 2 is"], ["#v=9&tasks=7,1,2", "format version 9"]]) {
  test(`the link ${fragment} gives a message and a working page`, async ({ app, page }) => {
    await app.open(fragment);
    await expect(page.locator(".notices")).toContainText(message);
    await expect(app.verdict).toContainText("passes");
  });
}
