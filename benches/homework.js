// Times the marking of a class's hand-ins against a teacher's exercise.

const HAND_INS = 200;
const TASKS = ["20,2,8", "30,3,14", "40,4,25", "50,6,40", "60,5,55", "100,9,90"];

/** A link with one of the 64 choices of X. @param {number} bits @returns {string} */
const link = (bits) => `#alpha=2&tasks=${TASKS.map((task, index) => `${task},${(bits >> index) & 1}`).join(";")}&goal=passes&free=X`;

/**
 * Give it a page that has just opened the view for homework, so that the start of the workers counts.
 * @param {import("@playwright/test").Page} page
 * @returns {Promise<void>}
 */
export async function timeHomework(page) {
  await page.getByRole("textbox", { name: "Your exercise" }).fill(link(0));
  const lines = Array.from({ length: HAND_INS }, (_, index) => `Student_${index} ${link(index % 64)}`);
  await page.getByRole("textbox", { name: "Links" }).fill(lines.join("\n"));
  const start = performance.now();
  await page.getByRole("button", { name: "Add the links" }).click();
  const done = page.getByText(`Checked ${HAND_INS} of ${HAND_INS}.`);
  await done.waitFor();
  console.log(`Homework: ${((performance.now() - start) / 1000).toFixed(1)} s. ${await done.textContent()}`);
}
