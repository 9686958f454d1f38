//! How much work each job may take: every budget of the program, in one place.
//!
//! The unit is that of [`Budget`](super::Budget). What one step of a search costs is named beside that search.

/// A few milliseconds: what the page can spend without being felt.
pub const FRAME: u64 = 1_000_000;
/// A few seconds: what a worker spends on one computation, and a public call on one document.
pub const FULL: u64 = 1_000 * FRAME;

// The stages that decide whether a job can miss. They take fixed amounts, which add up to less than `FULL`.
// So an answer that a smaller budget finds without running out is the same answer.

pub const TIGHTEST_TEST: u64 = 10 * FRAME;
pub const SHORT_LOCAL_SEARCH: u64 = 5 * FRAME;
pub const SHORT_EXACT_SEARCH: u64 = 30 * FRAME;
pub const LONG_LOCAL_SEARCH: u64 = 150 * FRAME;
pub const LONG_EXACT_SEARCH: u64 = 500 * FRAME;
/// The local search for another miss that needs fewer decimals.
pub const ROUNDER_LOCAL_SEARCH: u64 = FRAME / 2;
/// For each of the two misses.
pub const SHRINKING: u64 = 40 * FRAME;
/// Some millions of jobs.
pub const PERIODIC_RUN: u64 = 200 * FRAME;

// Other searches.

/// Some millions of jobs in the busy period.
pub const SPURI_BOUNDS: u64 = FULL / 10;
pub const WORST_RESPONSES: u64 = FULL / 2;
/// Tests near a utilization of 1 are slow for their count of work, so a full budget would take too long.
pub const MARGINS: u64 = FULL / 3;
/// For each task. With a utilization of exactly 1 an interval may never be seen to end, and no verdict waits for that.
pub const FAILING_INTERVALS_PER_TASK: u64 = 10_000;
/// The local search behind "misses" in a policy's row. It is multiplied by the square of the number of tasks,
/// so that a few tasks need no worker.
pub const ROW_SEARCH_PER_PAIR_OF_TASKS: u64 = 40_000;
/// One test of one set in an experiment: some tens of milliseconds. Past it, the set counts as undecided.
pub const EXPERIMENT_TEST: u64 = 20 * FRAME;
/// The test of one hand-in, and again its search. A class of hard sets must not take minutes.
pub const HAND_IN: u64 = FULL / 100;

// What the page spends on its own thread.

/// The test on show, and the ranges of α under the slider, before they go to a worker.
pub const PAGE_TEST: u64 = 2 * FRAME;
/// The tests of other schedulers, before they go to a worker.
pub const PAGE_COMPARISON: u64 = FRAME / 2;
/// A search, once the edits have come to rest. It spares small sets the download of the worker.
pub const PAGE_SEARCH: u64 = FRAME;
/// Each of the two tests behind the remark that a pass is owed to the choice of X.
pub const GAIN_REMARK: u64 = FRAME / 50;
/// One fact in a lesson. A teacher's check spends the same, so that the two agree.
pub const LESSON_FACT: u64 = 4 * FRAME;
pub const DEMAND_CURVE: u64 = 3 * FRAME;
/// The search for the l with the least slack, at which the demand chart opens.
pub const TIGHTEST_L: u64 = FRAME / 4;
