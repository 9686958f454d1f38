//! The blocks of the window's two rows: what the test charges, and what a real run does.

use std::ops::Range;

use cpedf_core::analysis::Charge;
use cpedf_core::policy::DemandBreakdown;
use cpedf_core::schedule::RealRun;

use crate::Axis;

/// A task's jobs get a block each if they are this many pixels wide.
const NARROWEST_JOB: f64 = 8.0;
/// Blocks that are narrower than this many pixels give way to their neighbours.
const FINEST: f64 = 2.0;

/// Which part of a test's sum a block, a symbol or a line of the working stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term {
    Blocking,
    Jobs(JobTerm),
}

/// What jobs are charged. A field that is `None` covers every value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct JobTerm {
    pub task: Option<usize>,
    /// The task's X.
    pub preempts: Option<bool>,
    /// Whether it is the delays, and not the work.
    pub is_delay: Option<bool>,
}

impl Term {
    /// Whether the two have some part of the sum in common. Pointing at one then lights the other.
    pub fn overlaps(self, other: Self) -> bool {
        match (self, other) {
            (Self::Blocking, Self::Blocking) => true,
            (Self::Jobs(one), Self::Jobs(other)) => {
                agree(one.task, other.task)
                    && agree(one.preempts, other.preempts)
                    && agree(one.is_delay, other.is_delay)
            }
            _ => false,
        }
    }
}

fn agree<T: PartialEq>(one: Option<T>, other: Option<T>) -> bool {
    one.is_none() || other.is_none() || one == other
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Block {
    /// Its edges, in pixels.
    pub left: f64,
    pub right: f64,
    pub task: usize,
    pub kind: BlockKind,
    /// The task's X.
    pub preempts: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum BlockKind {
    Blocking,
    /// A delay that the blocker pays while it blocks.
    BlockersDelay,
    Delay,
    /// The work of so many jobs.
    Work(u64),
    /// A job from before the window, while it holds up nobody.
    Uncharged,
}

impl Block {
    /// Its pixels. If a line at `x` runs through it, only those on the side that has more.
    pub fn larger_side_of(&self, x: f64) -> Range<f64> {
        let x = x.clamp(self.left, self.right);
        if x - self.left >= self.right - x { self.left..x } else { x..self.right }
    }

    pub fn term(&self) -> Option<Term> {
        let of_jobs = |is_delay: bool| {
            Term::Jobs(JobTerm {
                task: Some(self.task),
                preempts: Some(self.preempts),
                is_delay: Some(is_delay),
            })
        };
        match self.kind {
            BlockKind::Blocking | BlockKind::BlockersDelay => Some(Term::Blocking),
            BlockKind::Delay => Some(of_jobs(true)),
            BlockKind::Work(_) => Some(of_jobs(false)),
            BlockKind::Uncharged => None,
        }
    }
}

/// Collects blocks from left to right. However many it is given, it keeps only as many as can be seen.
struct BlockRow<'a> {
    axis: &'a Axis,
    blocks: Vec<Block>,
    /// Where the blocks begin that have been too narrow so far.
    pending_from: Option<f64>,
}

impl<'a> BlockRow<'a> {
    fn new(axis: &'a Axis) -> Self {
        Self { axis, blocks: Vec::new(), pending_from: None }
    }

    /// `from` and `to` are times.
    fn add(&mut self, from: f64, to: f64, task: usize, preempts: bool, kind: BlockKind) {
        let own_left = self.axis.pixel(from);
        let right = self.axis.pixel(to);
        let left = self.pending_from.take().filter(|pending| own_left - pending < FINEST).unwrap_or(own_left);
        if right - left < FINEST {
            self.pending_from = Some(left);
        } else {
            self.blocks.push(Block { left, right, task, kind, preempts });
        }
    }
}

/// The terms of the sum, laid end to end from the start of the window.
pub(super) fn charged(breakdown: &DemandBreakdown, axis: &Axis) -> Vec<Block> {
    let mut row = BlockRow::new(axis);
    let mut time = breakdown.blocking as f64;
    if let Some(blocker) = breakdown.blocker {
        row.add(0.0, time, blocker, false, BlockKind::Blocking);
    }
    for &Charge { task, preempts, jobs, wcet, delay, .. } in &breakdown.charges {
        let are_jobs_apart = wcet as f64 >= NARROWEST_JOB * axis.per_pixel();
        let jobs_per_block = if are_jobs_apart { 1 } else { jobs };
        let mut jobs_left = jobs;
        while jobs_left > 0 && time < axis.viewport.to {
            let work_from = time + jobs_per_block as f64 * delay as f64;
            let work_to = work_from + jobs_per_block as f64 * wcet as f64;
            if delay > 0 {
                row.add(time, work_from, task, preempts, BlockKind::Delay);
            }
            row.add(work_from, work_to, task, preempts, BlockKind::Work(jobs_per_block));
            time = work_to;
            jobs_left -= jobs_per_block;
        }
    }
    row.blocks
}

/// What the processor does, from a little before the window on.
pub(super) fn real(breakdown: &DemandBreakdown, run: &RealRun, axis: &Axis) -> Vec<Block> {
    let mut preempting: Vec<usize> =
        breakdown.charges.iter().filter(|charge| charge.preempts).map(|charge| charge.task).collect();
    preempting.sort_unstable();

    let mut row = BlockRow::new(axis);
    for slice in run.schedule.slices() {
        let job = run.schedule.job(slice.job);
        let from = run.in_window(slice.start);
        let to = run.in_window(slice.end);
        if run.is_charged(&job) {
            let kind = if slice.is_delay { BlockKind::Delay } else { BlockKind::Work(1) };
            row.add(from, to, job.task, preempting.binary_search(&job.task).is_ok(), kind);
            continue;
        }
        // A job from before the window blocks from its start up to b, and at no other time.
        let blocks_from = 0f64.clamp(from, to);
        let blocks_to = (breakdown.blocking as f64).clamp(from, to);
        row.add(from, blocks_from, job.task, false, BlockKind::Uncharged);
        let kind = if slice.is_delay { BlockKind::BlockersDelay } else { BlockKind::Blocking };
        row.add(blocks_from, blocks_to, job.task, false, kind);
        row.add(blocks_to, to, job.task, false, BlockKind::Uncharged);
    }
    row.blocks
}
