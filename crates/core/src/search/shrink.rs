//! Makes a miss easy to read: few releases, at round and early times, with leads that can be seen.

use super::Counterexample;
use super::counterexample::dispatched;
use crate::model::limits::MAX_TICKS;
use crate::model::{Budget, Magnified, Scale, Search, Ticks};
use crate::schedule::{Arrival, Reason, Schedule, keep_separation};

/// The work of copying, sorting and judging one release.
const RELEASE_WORK: u64 = 40;

/// Keeps the best so far if the budget runs out.
pub fn shrink(fine: &Magnified, mut miss: Counterexample, budget: &mut Budget) -> Counterexample {
    let start = start_at_zero(&mut miss.releases);
    miss.release -= start;
    miss.deadline -= start;
    let Ok(schedule) = dispatched(fine, miss.releases.clone(), MAX_TICKS, budget) else { return miss };
    let mut shrinker = Shrinker { fine, clutter: Clutter::of(&miss, &schedule), miss };
    let _ = shrinker.until_stuck(budget);
    shrinker.miss
}

struct Shrinker<'a> {
    fine: &'a Magnified,
    miss: Counterexample,
    clutter: Clutter,
}

#[derive(Clone, Copy)]
enum Rounding {
    Up,
    Down,
    /// Down, except that a release stays after those that it followed.
    DownInOrder,
    /// The same, but to the nearest.
    NearestInOrder,
}

impl Shrinker<'_> {
    fn until_stuck(&mut self, budget: &mut Budget) -> Search<()> {
        loop {
            let before = self.clutter;
            // A long pattern could spend the whole budget on this, and its times need rounding all the same.
            let _ = budget.share(2, |budget| self.drop_releases(budget));
            self.round_all(budget)?;
            self.move_each(budget)?;
            if self.clutter == before {
                return Ok(());
            }
        }
    }

    /// Keeps the edit if the pattern is plainer for it, and still misses.
    fn attempt(&mut self, budget: &mut Budget, edit: impl FnOnce(&mut Vec<Arrival>)) -> Search<bool> {
        budget.spend(self.fine.set.tasks.len() as u64 + RELEASE_WORK * self.miss.releases.len() as u64)?;
        let mut releases = self.miss.releases.clone();
        edit(&mut releases);
        keep_separation(&self.fine.set, &mut releases);
        start_at_zero(&mut releases);

        let schedule = dispatched(self.fine, releases, MAX_TICKS, budget)?;
        let Some(miss) = Counterexample::first_in(&schedule, self.miss.scale) else { return Ok(false) };
        let clutter = Clutter::of(&miss, &schedule);
        let is_plainer = clutter < self.clutter;
        if is_plainer {
            self.miss = miss;
            self.clutter = clutter;
        }
        Ok(is_plainer)
    }

    /// Runs of releases, from half of them down to one; and then whole tasks.
    fn drop_releases(&mut self, budget: &mut Budget) -> Search<()> {
        let mut run = self.miss.releases.len();
        while run > 1 {
            run = run.div_ceil(2);
            let mut start = 0;
            while start + run <= self.miss.releases.len() {
                if !self.attempt(budget, |releases| drop(releases.drain(start..start + run)))? {
                    start += run;
                }
            }
        }
        for task in 0..self.fine.set.tasks.len() {
            if self.miss.releases.iter().filter(|arrival| arrival.task == task).count() > 1 {
                self.attempt(budget, |releases| releases.retain(|arrival| arrival.task != task))?;
            }
        }
        Ok(())
    }

    /// Puts all releases on one grid, from a coarse one to a fine one.
    fn round_all(&mut self, budget: &mut Budget) -> Search<()> {
        let coarsest = self.fine.set.scale.ticks_per_unit().max(3 * visible_length(&self.miss));
        for step in Magnified::round_lengths(coarsest).into_iter().rev() {
            if self.miss.releases.iter().all(|arrival| arrival.time.is_multiple_of(step)) {
                continue;
            }
            for rounding in [Rounding::Up, Rounding::Down, Rounding::DownInOrder, Rounding::NearestInOrder] {
                self.attempt(budget, |releases| round(releases, step, rounding))?;
            }
        }
        Ok(())
    }

    /// Moves each release together with all after it, and else alone.
    fn move_each(&mut self, budget: &mut Budget) -> Search<()> {
        let mut index = 1;
        while index < self.miss.releases.len() {
            let from = self.miss.releases[index].time;
            for to in self.other_times(index) {
                let move_all = |releases: &mut Vec<Arrival>| {
                    releases[index..].iter_mut().for_each(|arrival| arrival.time = arrival.time - from + to);
                };
                if self.attempt(budget, move_all)?
                    || self.attempt(budget, |releases| releases[index].time = to)?
                {
                    break;
                }
            }
            index += 1;
        }
        Ok(())
    }

    /// The times that are worth trying for one release.
    fn other_times(&self, index: usize) -> Vec<Ticks> {
        let Arrival { time, task, .. } = self.miss.releases[index];
        let before = &self.miss.releases[..index];
        let own_last = before.iter().rfind(|arrival| arrival.task == task);
        let earliest = own_last.map_or(0, |arrival| arrival.time + self.fine.set.tasks[task].period);

        let mut times = vec![earliest, before[index - 1].time];
        let unit = self.fine.set.scale.ticks_per_unit();
        for power in 0..=time.max(unit).ilog10() {
            let step = Ticks::pow(10, power);
            times.extend([time / step * step, time.next_multiple_of(step)]);
            // One less in its last digit.
            if time.is_multiple_of(step) && !time.is_multiple_of(10 * step) {
                times.push(time - step);
            }
        }
        if self.clutter.has_faint_leads() {
            let visible = visible_length(&self.miss);
            let steps =
                Magnified::round_lengths(3 * visible).into_iter().filter(|&step| step >= visible / 100);
            times.extend(steps.map(|step| (time + 1).next_multiple_of(step)));
        }
        times.retain(|&other| other >= earliest && other != time);
        times.sort_unstable();
        times.dedup();
        times
    }
}

/// Moves sorted releases earlier, all by the same amount. Returns that amount.
fn start_at_zero(releases: &mut [Arrival]) -> Ticks {
    let start = releases.first().map_or(0, |arrival| arrival.time);
    releases.iter_mut().for_each(|arrival| arrival.time -= start);
    start
}

/// `releases` must be sorted.
fn round(releases: &mut [Arrival], step: Ticks, rounding: Rounding) {
    let mut free_from = 0;
    for together in releases.chunk_by_mut(|a, b| a.time == b.time) {
        let time = together[0].time;
        let rounded = match rounding {
            Rounding::Up => time.next_multiple_of(step),
            Rounding::Down => time / step * step,
            Rounding::DownInOrder => (time / step * step).max(free_from),
            Rounding::NearestInOrder => ((time + step / 2) / step * step).max(free_from),
        };
        together.iter_mut().for_each(|arrival| arrival.time = rounded);
        free_from = rounded + step;
    }
}

/// A chart of the whole pattern shows a stretch well if it is at least one part in this many.
const VISIBLE_PARTS: Ticks = 50;

/// How hard a miss is to read. Shrinking keeps only the changes that lower it, and so comes to an end.
/// The fields are compared in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Clutter {
    /// The decimals that its times need.
    scale: Scale,
    releases: usize,
    /// How many times its short leads would have to double, in all, to be easy to see.
    faintness: u32,
    /// The digits of its times, up to the last one that is not 0.
    digits: u32,
    sum_of_times: Ticks,
}

impl Clutter {
    /// `schedule` is the run in which `miss` was seen.
    fn of(miss: &Counterexample, schedule: &Schedule) -> Self {
        let times = || miss.releases.iter().map(|arrival| arrival.time);
        Self {
            scale: Scale::fitting(times().map(|time| miss.scale.decimal(time))),
            releases: miss.releases.len(),
            faintness: faintness(miss, schedule),
            digits: times().map(significant_digits).sum(),
            sum_of_times: times().sum(),
        }
    }

    fn has_faint_leads(&self) -> bool {
        self.faintness > 0
    }
}

/// The shortest stretch that is easy to see in a chart of `miss`.
fn visible_length(miss: &Counterexample) -> Ticks {
    miss.deadline / VISIBLE_PARTS
}

/// A job's lead is how long it has had the processor when a more urgent job arrives, to preempt it or to wait.
fn faintness(miss: &Counterexample, schedule: &Schedule) -> u32 {
    let mut faintness = 0;
    let mut running_since = 0;
    for decision in schedule.decisions().take_while(|decision| decision.time < miss.deadline) {
        if let Reason::PreemptedBy(_) | Reason::MayNotPreempt(_) | Reason::InsideChunk(_) = decision.reason {
            let lead = (decision.time - running_since).max(1);
            faintness += visible_length(miss).div_ceil(lead).next_power_of_two().ilog2();
        }
        if decision.after != decision.before {
            running_since = decision.time;
        }
    }
    faintness
}

fn significant_digits(mut time: Ticks) -> u32 {
    while time > 0 && time.is_multiple_of(10) {
        time /= 10;
    }
    time.checked_ilog10().map_or(0, |power| power + 1)
}
