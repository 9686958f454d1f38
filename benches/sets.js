// Seeded task sets for the browser benchmarks.

/** @typedef {{period: number, wcet: number, deadline: number}} Task */

let state = 1;
/** Park and Miller's generator. @returns {number} */
export const random = () => (state = (state * 48271) % 2147483647) / 2147483647;

/** Makes the sets that follow independent of the benchmarks before them. @returns {void} */
export function restart() {
  state = 1;
}

/**
 * UUniFast load 0.95, periods log-uniform in 10^5 to 10^8, D uniform in the upper half of [C, T].
 * @param {number} count @returns {Task[]}
 */
export function largeSet(count) {
  let left = 0.95;
  return Array.from({ length: count }, (_, index) => {
    const share = index === count - 1 ? left : left * (1 - random() ** (1 / (count - 1 - index)));
    left -= share;
    const period = Math.floor(10 ** (5 + 3 * random()));
    const wcet = Math.max(1, Math.floor(share * period));
    return { period, wcet, deadline: Math.round(period - (random() * (period - wcet)) / 2) };
  });
}

/** @param {Task[]} tasks @returns {string} */
export const link = (tasks) => `#v=1&alpha=0&tasks=${tasks.map((it) => `${it.period},${it.wcet},${it.deadline},1`).join(";")}`;
