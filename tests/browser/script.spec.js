// window.cpedf, which course pages rely on.

import { readFile } from "node:fs/promises";
import { expect, test } from "./fixtures.js";

const doc = (x, alpha = 1) => ({
  version: 1,
  alpha,
  tasks: [[7, 1, 2], [6, 1, 4], [7, 2, 6]].map(([period, wcet, deadline], index) => ({ period, wcet, deadline, preempts: x[index] === "1" })),
});

let call;
test.beforeEach(async ({ app, page }) => {
  await app.open();
  call = (name, ...rest) => page.evaluate(([name, rest]) => cpedf[name](...rest), [name, rest]);
});

test("each call gives the known answer", async () => {
  expect(await call("analyze", doc("110"))).toEqual({ theorem1: "passes", guarded: "passes", firstFailure: null });
  expect(await call("analyze", { tasks: [{ period: 1, wcet: 0.3, deadline: 0.28, preempts: 0 }] })).toMatchObject({ firstFailure: 0.28 });
  expect(await call("curve", doc("110"), 1, 10)).toEqual([0, 2, 3, 4, 5, 6, 6, 6, 8, 10]);
  expect(await call("assign", doc("000"))).toEqual({
    heuristic: { x: [1, 1, 0], verdict: "passes", guarded: "passes" },
    optimal: { x: [1, 1, 0], verdict: "passes", guarded: "passes" },
    limited: { chunks: null, verdict: "fails" },
    combined: { x: [1, 1, 0], chunks: [1, 1, 1], verdict: "passes" },
  });
  const { result, releases } = await call("explore", doc("000"));
  expect(result).toBe("miss");
  expect(await call("simulate", doc("000"), 2.5, releases)).toEqual({
    jobs: [{ task: 2, release: 0, deadline: 6, finish: 2 }, { task: 0, release: 0.1, deadline: 2.1, finish: null }],
    preemptions: 0,
  });
});

test("the calls of earlier releases answer as they did", async () => {
  const files = await Promise.all([1, 3].map((version) => readFile(`tests/fixtures/calls-v${version}.jsonl`, "utf8")));
  for (const line of files.join("").trim().split("\n")) {
    const { document, answers } = JSON.parse(line);
    for (const [name, ...rest] of [["analyze"], ["curve", 0, 2], ["simulate", 40], ["assign"], ["explore"], ["check"], ["margins"]]) {
      if (answers[name]) expect(await call(name, document, ...rest)).toMatchObject(answers[name]);
    }
  }
});

test("check, simulate and margins go by the document's priorities and policy", async () => {
  const tasks = [[3, 1], [5, 2], [8, 3]].map(([period, wcet]) => ({ period, wcet }));
  expect(await call("check", { tasks, priorities: "rm" })).toEqual({ verdict: "fails", guarded: "fails", x: [1, 1, 1], chunks: null, bounds: [1, 3, null] });
  expect(await call("simulate", { tasks, priorities: "rm", policy: "np" }, 9)).toMatchObject({ preemptions: 0 });
  expect(await call("margins", { tasks })).toMatchObject({ alpha: null, wcets: [0.675, 1.458, 2.133] });
  await expect(call("check", { tasks, priorities: "rm", policy: "limited" })).rejects.toThrow("Fixed priorities take");
  await expect(call("check", { tasks, policy: "fifo" })).rejects.toThrow("fifo");
});

test("a field that a call does not know is accepted, and named", async ({ page }) => {
  const logged = page.waitForEvent("console", (message) => message.text().includes("dealine"));
  const result = await call("analyze", { policy: "EDF", tasks: [{ period: 9, wcet: 6, dealine: 5, priority: "high" }] });
  expect(result.theorem1).toBe("passes");
  expect(result.warnings.map((warning) => /`(\w+)`/.exec(warning)[1])).toEqual(["policy", "dealine", "priority"]);
  await logged;
});

test("an experiment gives the counts that it gives natively", async () => {
  const { settings, result } = JSON.parse(await readFile("tests/fixtures/experiment.json", "utf8"));
  expect(await call("experiment", settings)).toEqual(result);
});

test("calls made together keep their own arguments and share a worker", async ({ page }) => {
  const verdicts = await page.evaluate((doc) => Promise.all([0, 1, 2, 3].map((alpha) => cpedf.analyze(Object.assign(doc, { alpha })))), doc("110"));
  expect(verdicts.map((verdict) => verdict.theorem1)).toEqual(["passes", "passes", "fails", "fails"]);
  expect(page.workers()).toHaveLength(1);
});

test("bad input throws an Error that names the cause", async ({ page }) => {
  for (const [name, rest, cause] of [
    ["analyze", [null], "a document such as"],
    ["analyze", [{ tasks: [] }], "no tasks"],
    ["analyze", [{ tasks: [{ period: 0, wcet: 1 }] }], "period T of task 1"],
    ["analyze", [{ tasks: [{ period: 1 }] }], "wcet"],
    ["analyze", [{ ...doc("110"), version: 4 }], "format version 4"],
    ["analyze", [doc("110", 0.1 + 0.2)], "6 decimals"],
    ["assign", [doc("110", -1)], "negative"],
    ["curve", [doc("110"), 0, 1e12], "limit"],
    ["simulate", [doc("110"), 1e15], "limit"],
    ["simulate", [doc("110"), 9, [{ task: 0, time: 0 }, { task: 0, time: 1 }]], "closer than its period"],
    ["experiment", [{ deadlines: "loose" }], "loose"],
    ["parse", ["text"], "Uint8Array"],
  ]) {
    await expect(call(name, ...rest)).rejects.toThrow(cause);
  }
  await expect(page.evaluate(() => cpedf.parse(new TextEncoder().encode("1,2,3"), "a.csv"))).rejects.toThrow(/column/i);
});
