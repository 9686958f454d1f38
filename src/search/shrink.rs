//! Makes a miss easy to read: few releases, early and at round times, with no needless ranks.

use super::Miss;
use crate::model::{Budget, Rule, Search, TaskSet, Ticks};
use crate::schedule::{Arrival, keep_separation};

/// Keeps the best so far if the budget runs out.
pub fn shrink(set: &TaskSet, rule: &Rule, miss: Miss, budget: &mut Budget) -> Miss {
    let mut shrinker = Shrinker { set, rule, miss };
    // Most of the budget may go on a long pattern's releases, but its ranks need tidying all the same.
    let _ = budget.share(2, |budget| shrinker.until_stuck(budget));
    let _ = shrinker.merge_ranks(budget).and_then(|()| shrinker.until_stuck(budget));
    shrinker.miss
}

struct Shrinker<'a> {
    set: &'a TaskSet,
    rule: &'a Rule,
    miss: Miss,
}

/// Every accepted change lowers this, so shrinking ends.
fn weight(miss: &Miss) -> (usize, Ticks, u64) {
    let sum = |of: fn(&Arrival) -> u64| miss.releases.iter().map(of).sum();
    (miss.releases.len(), sum(|arrival| arrival.time), sum(|arrival| arrival.rank.into()))
}

impl Shrinker<'_> {
    fn until_stuck(&mut self, budget: &mut Budget) -> Search<()> {
        loop {
            let before = weight(&self.miss);
            self.attempt(budget, |_| ())?;
            self.drop_releases(budget)?;
            self.advance_releases(budget)?;
            self.merge_ranks(budget)?;
            if weight(&self.miss) == before {
                return Ok(());
            }
        }
    }

    /// Keeps the edit if the pattern is simpler for it, and still misses.
    fn attempt(&mut self, budget: &mut Budget, edit: impl FnOnce(&mut Vec<Arrival>)) -> Search<bool> {
        budget.spend(self.set.tasks.len() as u64 + 20 * self.miss.releases.len() as u64)?;
        let mut releases = self.miss.releases.clone();
        edit(&mut releases);
        keep_separation(self.set, &mut releases);
        tidy(&mut releases);
        let replayed = Miss::replay(self.set, self.rule, releases, budget)?;
        let Some(simpler) = replayed.filter(|miss| weight(miss) < weight(&self.miss)) else {
            return Ok(false);
        };
        self.miss = simpler;
        Ok(true)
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
        for task in 0..self.set.tasks.len() {
            if self.miss.releases.iter().filter(|arrival| arrival.task == task).count() > 1 {
                self.attempt(budget, |releases| releases.retain(|arrival| arrival.task != task))?;
            }
        }
        Ok(())
    }

    /// Each release alone, and together with all after it.
    fn advance_releases(&mut self, budget: &mut Budget) -> Search<()> {
        let mut index = 0;
        while index < self.miss.releases.len() {
            'times: for time in self.earlier_times(index) {
                let by = self.miss.releases[index].time - time;
                for (end, rank) in [(usize::MAX, u32::MAX / 2), (index + 1, u32::MAX / 2), (index + 1, 0)] {
                    let advance = |releases: &mut Vec<Arrival>| {
                        for arrival in releases.iter_mut().take(end).skip(index) {
                            arrival.time -= by;
                            // After those that are there already, or with the first of them.
                            if arrival.time == time {
                                arrival.rank = if rank == 0 { 0 } else { rank + arrival.rank };
                            }
                        }
                    };
                    if self.attempt(budget, advance)? {
                        break 'times;
                    }
                }
            }
            index += 1;
        }
        Ok(())
    }

    /// In order: as early as T allows, rounded down, one less in its last digit, and with the release before.
    fn earlier_times(&self, index: usize) -> Vec<Ticks> {
        let (before, Arrival { time, task, .. }) = (&self.miss.releases[..index], self.miss.releases[index]);
        let own = before.iter().rfind(|arrival| arrival.task == task);
        let earliest = own.map_or(0, |arrival| arrival.time + self.set.tasks[task].period);
        let units = (0..=time.checked_ilog10().unwrap_or(0)).map(|power| Ticks::pow(10, power));
        let last_digit = units.clone().rfind(|&unit| time.is_multiple_of(unit)).unwrap_or(1);
        let mut times: Vec<_> = units.map(|unit| time / unit * unit).collect();
        times.extend([earliest, time.saturating_sub(last_digit)]);
        times.extend(before.last().map(|arrival| arrival.time));
        times.retain(|it| (earliest..time).contains(it));
        times.sort_unstable();
        times.dedup();
        times
    }

    /// All at once if that works. Otherwise each release joins the rank before it, with those that follow it.
    fn merge_ranks(&mut self, budget: &mut Budget) -> Search<()> {
        self.attempt(budget, |releases| releases.iter_mut().for_each(|arrival| arrival.rank = 0))?;
        let mut index = 0;
        while let Some(&Arrival { time, rank, .. }) = self.miss.releases.get(index) {
            let lower = |releases: &mut Vec<Arrival>| {
                releases[index..].iter_mut().take_while(|it| it.time == time).for_each(|it| it.rank -= 1);
            };
            if rank > 0 && !self.attempt(budget, |releases| releases[index].rank = 0)? {
                self.attempt(budget, lower)?;
            }
            index += 1;
        }
        Ok(())
    }
}

/// Starts sorted releases at 0, and closes the gaps between the ranks of each instant.
fn tidy(releases: &mut [Arrival]) {
    let start = releases.first().map_or(0, |arrival| arrival.time);
    for instant in releases.chunk_by_mut(|a, b| a.time == b.time) {
        // Rank 0 comes before the decision that follows a completion, and so differs from rank 1.
        let first = u32::from(instant[0].rank > 0 && instant[0].time > start);
        for (together, rank) in instant.chunk_by_mut(|a, b| a.rank == b.rank).zip(first..) {
            together.iter_mut().for_each(|it| *it = Arrival { time: it.time - start, rank, ..*it });
        }
    }
}
