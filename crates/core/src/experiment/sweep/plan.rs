//! A sweep as the page and the link hold it: one quantity runs over a range, and the others stand still.

use std::ops::{Index, IndexMut};

use strum::{IntoStaticStr, VariantArray};

use super::{Counts, Sweep, SweepPolicy};
use crate::experiment::Deadlines;
use crate::model::{Decimal, Error, Policy, Priorities, Problem, Scale, Scheduler, bail, named_variants};

/// More could not be told apart on a chart.
const MAX_POINTS: u64 = 200;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    pub against: Against,
    /// Indexed by [`Setting`].
    numbers: [Decimal; Setting::ALL.len()],
    pub deadlines: Deadlines,
    pub curves: Vec<Scheduler>,
}

impl Index<Setting> for Plan {
    type Output = Decimal;

    fn index(&self, setting: Setting) -> &Decimal {
        &self.numbers[setting as usize]
    }
}

impl IndexMut<Setting> for Plan {
    fn index_mut(&mut self, setting: Setting) -> &mut Decimal {
        &mut self.numbers[setting as usize]
    }
}

impl Plan {
    /// What the page opens with, and what a link means where it is silent.
    pub fn usual(against: Against) -> Self {
        let usual_number = |setting: Setting| Decimal::read(setting.usual_text(against)).unwrap_or_default();
        Self {
            against,
            numbers: Setting::ALL.map(usual_number),
            deadlines: Deadlines::Implicit,
            curves: vec![
                Scheduler::edf(Policy::Fp),
                Scheduler::edf(Policy::Np),
                Scheduler::edf(Policy::Heuristic),
                Scheduler::edf(Policy::Limited),
                Scheduler { priorities: Priorities::Rm, policy: Policy::Fp },
            ],
        }
    }

    /// Every curve that a plan can have. Drawn tasks bring no X and no priority of their own.
    pub fn choices() -> impl Iterator<Item = Scheduler> {
        Scheduler::all()
            .filter(|curve| !curve.priorities.needs_priority_field() && curve.policy != Policy::Own)
    }

    /// The settings that are in use: all but the one whose place the range takes.
    pub fn settings(&self) -> impl Iterator<Item = Setting> {
        Setting::ALL.into_iter().filter(|&setting| setting != self.against.setting())
    }

    /// The values on the horizontal axis. They are worked out in whole ticks, so that steps add up exactly.
    pub fn values(&self) -> Result<Vec<Decimal>, Error> {
        let scale = Scale::fitting(Setting::RANGE.map(|setting| self[setting]));
        let ticks = |setting: Setting| scale.ticks(self[setting]).map_err(|problem| setting.error(problem));
        let from = ticks(Setting::From)?;
        let to = ticks(Setting::To)?;
        let step = ticks(Setting::Step)?;
        if from > to {
            bail!("“From” is above “To”.");
        }
        if step == 0 {
            bail!("“Step” must be greater than 0.");
        }
        let steps = (to - from) / step;
        if steps >= MAX_POINTS {
            bail!("A chart has at most {MAX_POINTS} points: take a larger step.");
        }
        Ok((0..=steps).map(|index| scale.decimal(from + index * step)).collect())
    }

    /// The whole range for the quantity on the horizontal axis, and one value for any other.
    fn values_of(&self, quantity: Against, range: &[Decimal]) -> Vec<Decimal> {
        if quantity == self.against { range.to_vec() } else { vec![self[quantity.setting()]] }
    }

    pub fn sweep(&self) -> Result<Sweep, Error> {
        let range = self.values()?;
        let tasks = self.values_of(Against::Tasks, &range);
        let utilizations = self.values_of(Against::Utilization, &range);
        let policies = self.curves.iter().map(|curve| SweepPolicy::new(curve.priorities, curve.policy));
        Ok(Sweep {
            tasks: tasks.into_iter().map(|count| Setting::Tasks.whole(count)).collect::<Result<_, _>>()?,
            utilizations: utilizations.into_iter().map(Decimal::to_f64).collect(),
            periods: [self[Setting::Shortest], self[Setting::Longest]],
            deadlines: self.deadlines,
            alpha: self.values_of(Against::Alpha, &range),
            sets: Setting::Sets.whole(self[Setting::Sets])?,
            seed: Setting::Seed.whole(self[Setting::Seed])?,
            policies: policies.collect(),
        })
    }

    /// With nothing counted yet. Fails on any setting that cannot be run.
    pub fn counts(&self) -> Result<Counts, Error> {
        if self.curves.is_empty() {
            bail!("Choose at least one policy.");
        }
        Counts::new(self.sweep()?)
    }

    /// All that stands still, in a sentence for a caption.
    pub fn description(&self) -> String {
        let tasks = self[Setting::Tasks];
        let utilization = self[Setting::Utilization];
        let alpha = self[Setting::Alpha];
        let standing = match self.against {
            Against::Utilization => format!("{tasks} tasks, α = {alpha}"),
            Against::Alpha => format!("{tasks} tasks, U = {utilization}"),
            Against::Tasks => format!("U = {utilization}, α = {alpha}"),
        };
        format!(
            "{standing}, periods {shortest} to {longest}, {deadlines} deadlines; {sets} sets per point, seed {seed}.",
            shortest = self[Setting::Shortest],
            longest = self[Setting::Longest],
            deadlines = self.deadlines.key(),
            sets = self[Setting::Sets],
            seed = self[Setting::Seed],
        )
    }
}

/// A number that the user types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray)]
pub enum Setting {
    From,
    To,
    Step,
    Tasks,
    Utilization,
    Alpha,
    Shortest,
    Longest,
    Sets,
    Seed,
}

impl Setting {
    pub const ALL: [Self; Self::VARIANTS.len()] = *Self::VARIANTS.as_array().unwrap();
    pub const RANGE: [Self; 3] = [Self::From, Self::To, Self::Step];

    pub fn label(self) -> &'static str {
        match self {
            Self::From => "From",
            Self::To => "To",
            Self::Step => "Step",
            Self::Tasks => "Tasks",
            Self::Utilization => "Utilization U",
            Self::Alpha => "Delay α",
            Self::Shortest => "Shortest period",
            Self::Longest => "Longest period",
            Self::Sets => "Sets per point",
            Self::Seed => "Seed",
        }
    }

    /// What its field holds when the page opens.
    pub fn usual_text(self, against: Against) -> &'static str {
        let [from, to, step] = match against {
            Against::Utilization => ["0.05", "1", "0.05"],
            Against::Alpha => ["0", "5", "0.25"],
            Against::Tasks => ["2", "20", "1"],
        };
        match self {
            Self::From => from,
            Self::To => to,
            Self::Step => step,
            Self::Tasks => "10",
            Self::Utilization => "0.6",
            Self::Alpha => "2",
            Self::Shortest => "10",
            Self::Longest => "1000",
            Self::Sets => "1000",
            Self::Seed => "1",
        }
    }

    pub fn read(self, text: &str) -> Result<Decimal, Error> {
        Decimal::read_typed(text).map_err(|problem| self.error(problem))
    }

    fn error(self, problem: Problem) -> Error {
        problem.of(format_args!("“{}”", self.label()))
    }

    /// `value` as a whole number, or an error that names this setting.
    fn whole(self, value: Decimal) -> Result<u32, Error> {
        if let Ok(rounded_down) = Scale::default().ticks(value)
            && Decimal::from(rounded_down) == value
            && let Ok(whole) = u32::try_from(rounded_down)
        {
            return Ok(whole);
        }
        Err(Error::new(format!("“{}” needs a whole number up to {}, not {value}.", self.label(), u32::MAX)))
    }
}

/// The quantity on the horizontal axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Against {
    Utilization,
    Alpha,
    Tasks,
}

impl Against {
    named_variants!();

    pub fn label(self) -> &'static str {
        match self {
            Self::Utilization => "utilization U",
            Self::Alpha => "preemption delay α",
            Self::Tasks => "number of tasks",
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Utilization => "U",
            Self::Alpha => "α",
            Self::Tasks => "n",
        }
    }

    /// The setting whose place the range takes.
    fn setting(self) -> Setting {
        match self {
            Self::Utilization => Setting::Utilization,
            Self::Alpha => Setting::Alpha,
            Self::Tasks => Setting::Tasks,
        }
    }
}
