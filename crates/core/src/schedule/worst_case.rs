//! The worst-case pattern: the releases that a failed test stands for, in real times.
//!
//! A test lets the blocker start at the very instant at which the other jobs come. In a real run it needs
//! a lead, and then blocks for that much less. So this pattern takes the longest round lead that still misses.

use super::{Arrival, Schedule};
use crate::model::limits::{MAX_CUSTOM_RELEASES, MAX_TICKS};
use crate::model::{Magnified, Ticks};

/// A lead of one part in this many of the window is easy to see, and changes little.
const LEADS_IN_A_WINDOW: Ticks = 10;

/// The worst case as a test imagines it, from time 0 on, in the ticks of the set that was tested.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scenario {
    /// When the test expects a job to be late.
    pub until: Ticks,
    /// Tasks that release one job each, one just after the other, before all others. The last one blocks.
    pub opening: Vec<usize>,
    /// From the least urgent task to the most.
    pub streams: Vec<Stream>,
}

/// A task that releases a job every T from `first` on, none of them after `last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stream {
    pub task: usize,
    pub first: Ticks,
    pub last: Ticks,
}

/// A scenario as releases, in magnified ticks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WorstCasePattern {
    /// Sorted.
    pub releases: Vec<Arrival>,
    /// When the test's window opens.
    pub start: Ticks,
}

/// `None` if a custom pattern cannot hold the releases: they are too many, or too late.
pub fn worst_case_pattern(fine: &Magnified, scenario: &Scenario) -> Option<WorstCasePattern> {
    let misses = |pattern: &WorstCasePattern| {
        let releases = pattern.releases.iter().copied();
        Schedule::run(&fine.set, &fine.rule, releases, MAX_TICKS).first_miss().is_some()
    };
    let short_lead = scenario.until.saturating_mul(fine.zoom) / LEADS_IN_A_WINDOW;
    let whole_lead = fine.set.scale.ticks_per_unit();
    let leads = leads_up_to(short_lead.max(whole_lead), fine, scenario);
    // Jobs that arrive together share one preemption, while the tests charge each of them.
    for is_staggered in [false, true] {
        let with_lead = |lead: Ticks| spaced_out(fine, scenario, Spacing::even(lead, is_staggered));
        if misses(&with_lead(1)?) {
            return leads.iter().rev().filter_map(|&lead| with_lead(lead)).find(misses);
        }
    }
    let lead = *leads_up_to(short_lead, fine, scenario).last()?;
    spaced_out(fine, scenario, Spacing::even(lead, false))
}

/// Round leads, rising, that leave each opening job at least half of its hold on the processor.
fn leads_up_to(most: Ticks, fine: &Magnified, scenario: &Scenario) -> Vec<Ticks> {
    let holds = scenario.opening.iter().map(|&task| fine.rule.control.first_hold(&fine.set, task, false));
    Magnified::round_lengths(holds.map(|hold| hold / 2).fold(most, Ticks::min))
}

/// How far apart the releases are that a scenario has at one instant.
#[derive(Clone, Copy)]
pub(super) struct Spacing {
    pub lead: Ticks,
    /// How long before the window the blocker is released.
    pub head_start: Ticks,
    /// How much sooner than planned a stream comes that ends the blocking.
    pub haste: Ticks,
    /// Whether each stream starts one lead after the one before.
    pub is_staggered: bool,
}

impl Spacing {
    fn even(lead: Ticks, is_staggered: bool) -> Self {
        Self { lead, head_start: lead, haste: 0, is_staggered }
    }
}

pub(super) fn spaced_out(
    fine: &Magnified,
    scenario: &Scenario,
    spacing: Spacing,
) -> Option<WorstCasePattern> {
    let Spacing { lead, head_start, haste, is_staggered } = spacing;
    let mut releases = Vec::new();
    let mut start = 0;
    let mut last_chance_to_preempt = Ticks::MAX;
    for &task in &scenario.opening {
        let hold = fine.rule.control.first_hold(&fine.set, task, !releases.is_empty());
        releases.push(Arrival::at(start, task));
        last_chance_to_preempt = start + hold.saturating_sub(lead).max(lead);
        let is_blocker = releases.len() == scenario.opening.len();
        start += if is_blocker { head_start } else { lead };
    }
    let mut stagger = 0;
    for stream in scenario.streams.iter().filter(|stream| stream.first <= stream.last) {
        let period = fine.set.tasks[stream.task].period;
        let wanted = stream.first.checked_mul(fine.zoom)?.saturating_sub(haste).checked_add(start)?;
        let first = wanted.min(last_chance_to_preempt) + stagger;
        for job in 0..=(stream.last - stream.first) / (period / fine.zoom) {
            let time = first + job * period;
            if releases.len() == MAX_CUSTOM_RELEASES || time > MAX_TICKS {
                return None;
            }
            releases.push(Arrival::at(time, stream.task));
        }
        if is_staggered {
            stagger += lead;
        }
    }
    releases.sort_unstable();
    Some(WorstCasePattern { releases, start })
}
