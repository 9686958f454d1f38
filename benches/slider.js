// Runs inside the page: moves the α slider to and fro, and times each move.

/**
 * `drawn` ends with the drawing calls and the layout, `painted` with the next frame, and `late` counts missing verdicts.
 * `longestTask` is how long the page took no input, or 0 if that never reached 50 ms.
 * @param {HTMLInputElement} input
 * @returns {Promise<{drawn: number[], painted: number[], late: number, longestTask: number}>}
 */
export async function moveSlider(input) {
  const result = { drawn: /** @type {number[]} */ ([]), painted: /** @type {number[]} */ ([]), late: 0, longestTask: 0 };
  new PerformanceObserver((tasks) => {
    result.longestTask = Math.max(result.longestTask, ...tasks.getEntries().map((task) => task.duration));
  }).observe({ type: "longtask" });

  // Yew works in microtasks, and goes on in a zero timer if that takes over 16 ms.
  const setTimer = window.setTimeout;
  /** @type {Promise<unknown>[]} */
  const continuations = [];
  Reflect.set(window, "setTimeout", (/** @type {() => void} */ work, /** @type {number} */ delay) =>
    delay ? setTimer(work, delay) : continuations.push(new Promise((done) => setTimer(() => done(work())))));

  for (let move = 1; move <= 120; move++) {
    await new Promise((rested) => setTimer(rested, 20));
    const start = performance.now();
    input.value = String(((move * 7) % (Number(input.max) / Number(input.step))) * Number(input.step));
    input.dispatchEvent(new Event("input", { bubbles: true }));
    do {
      await continuations.shift();
      for (let turn = 0; turn < 20; turn++) await Promise.resolve();
    } while (continuations.length);
    // Asking for a size forces the layout.
    document.body.getBoundingClientRect();
    result.drawn.push(performance.now() - start);
    if (!document.querySelector(".verdict .test")) result.late++;
    await new Promise((painted) => requestAnimationFrame(() => setTimer(painted)));
    result.painted.push(performance.now() - start);
  }
  // The save and the workers' answers that follow a drag hold up input too.
  await new Promise((settled) => setTimer(settled, 1500));
  return result;
}
