// Times an experiment of one's own: 20 points of 1,000 sets of 10 tasks under 4 policies.

const SETTINGS = {
  tasks: 10,
  utilizations: Array.from({ length: 20 }, (_, point) => (point + 1) / 20),
  periods: [10, 1000],
  alpha: 0.5,
  sets: 1000,
  seed: 1,
  policies: [{ policy: "fp" }, { policy: "heuristic" }, { policy: "limited" }, { priorities: "rm", policy: "fp" }],
};

/**
 * Give it a page that has just loaded, so that the first run includes the start of the workers.
 * @param {import("@playwright/test").Page} page
 * @returns {Promise<void>}
 */
export async function timeSweep(page) {
  for (const deadlines of ["constrained", "implicit"]) {
    const { seconds, undecided } = await page.evaluate(async (settings) => {
      const start = performance.now();
      /** @type {{rows: {undecided: number[]}[]}} */
      const { rows } = await Reflect.get(window, "cpedf").sweep(settings);
      const undecided = rows.flatMap((row) => row.undecided).reduce((sum, count) => sum + count);
      return { seconds: (performance.now() - start) / 1000, undecided };
    }, { ...SETTINGS, deadlines });
    console.log(`Sweep of 20,000 sets under 4 policies, ${deadlines} deadlines: ${seconds.toFixed(2)} s, ${undecided} undecided`);
  }
}
