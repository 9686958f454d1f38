//! Whether the miss in a stored pattern with ranks can really happen.
//!
//! A rank puts a release just after another, and takes no time. In a real run it does take some. So a task that
//! comes at 0+ and again at T comes too often, and a miss that follows from that proves nothing.

use super::Counterexample;
use crate::model::{Budget, Magnified, Rule, TaskSet, Ticks};
use crate::schedule::{Arrival, Schedule};

/// Why a miss in a pattern with ranks is no proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unreal {
    /// These two releases of one task are less than its T apart.
    TooClose { earlier: Arrival, later: Arrival },
    /// Once the ranks take time, that job no longer misses first.
    Vanishes,
}

/// The first miss of `schedule`, which must have one, with a short real lead in place of each rank.
pub fn in_real_time(set: &TaskSet, rule: &Rule, schedule: &Schedule) -> Result<Counterexample, Unreal> {
    let late = schedule.first_miss().ok_or(Unreal::Vanishes)?;
    let ranked = schedule.releases_before(late.deadline);
    let mut latest: Vec<Option<Arrival>> = vec![None; set.tasks.len()];
    for &later in &ranked {
        if let Some(earlier) = latest[later.task].replace(later)
            && later.time == earlier.time + set.tasks[later.task].period
            && later.rank < earlier.rank
        {
            return Err(Unreal::TooClose { earlier, later });
        }
    }

    let mut ranks: Vec<u32> = ranked.iter().map(|arrival| arrival.rank).chain([0]).collect();
    ranks.sort_unstable();
    ranks.dedup();
    let fine = Magnified::new(set, rule);
    // All ranks together must stay within one of the set's ticks, or releases would change their order.
    let longest_lead = fine.zoom / ranks.len() as Ticks;
    if longest_lead == 0 {
        return Err(Unreal::Vanishes);
    }
    let with_lead = |lead: Ticks| {
        let unranked = ranked.iter().map(|arrival| {
            let leads = ranks.partition_point(|&rank| rank < arrival.rank) as Ticks;
            let time = arrival.time.saturating_mul(fine.zoom).saturating_add(leads * lead);
            Arrival { work: arrival.work.map(|work| work * fine.zoom), ..Arrival::at(time, arrival.task) }
        });
        let miss = Counterexample::replay(&fine, unranked.collect(), &mut Budget::full()).ok()??;
        (miss.task == late.task && miss.deadline / fine.zoom == late.deadline).then_some(miss)
    };
    Magnified::round_lengths(longest_lead).into_iter().rev().find_map(with_lead).ok_or(Unreal::Vanishes)
}
