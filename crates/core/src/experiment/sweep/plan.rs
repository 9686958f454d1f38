//! A sweep as the page and the link hold it: one quantity runs over a range, and the others stand still.

use std::ops::{Index, IndexMut};

use super::{Counts, Sweep, SweepPolicy};
use crate::experiment::Deadlines;
use crate::model::{Decimal, Error, Policy, Priorities, Scale, Scheduler};

/// More could not be told apart on a chart.
const MAX_POINTS: u64 = 200;

/// A number that the user types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    pub const ALL: [Self; 10] = [
        Self::From,
        Self::To,
        Self::Step,
        Self::Tasks,
        Self::Utilization,
        Self::Alpha,
        Self::Shortest,
        Self::Longest,
        Self::Sets,
        Self::Seed,
    ];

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

    pub fn read(self, text: &str) -> Result<Decimal, Error> {
        Decimal::read_typed(text).map_err(|problem| problem.of(format_args!("“{}”", self.label())))
    }

    /// `value` as this setting's whole number.
    fn whole(self, value: Decimal) -> Result<u32, Error> {
        let whole = Scale::default().ticks(value).ok().filter(|&whole| Decimal::from(whole) == value);
        whole.and_then(|whole| whole.try_into().ok()).ok_or_else(|| {
            Error::new(format!("“{}” needs a whole number up to {}, not {value}.", self.label(), u32::MAX))
        })
    }
}

/// The quantity on the horizontal axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Against {
    Utilization,
    Alpha,
    Tasks,
}

impl Against {
    pub const ALL: [Self; 3] = [Self::Utilization, Self::Alpha, Self::Tasks];

    pub fn label(self) -> &'static str {
        ["utilization U", "preemption delay α", "number of tasks"][self as usize]
    }

    pub fn symbol(self) -> &'static str {
        ["U", "α", "n"][self as usize]
    }

    /// The setting whose place the range takes.
    fn setting(self) -> Setting {
        [Setting::Utilization, Setting::Alpha, Setting::Tasks][self as usize]
    }

    /// From, to and step, to start with.
    pub fn usual_range(self) -> [&'static str; 3] {
        [["0.05", "1", "0.05"], ["0", "5", "0.25"], ["2", "20", "1"]][self as usize]
    }
}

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
        let [from, to, step] = against.usual_range();
        let numbers = [from, to, step, "10", "0.6", "2", "10", "1000", "1000", "1"];
        let edf = [Policy::Fp, Policy::Np, Policy::Heuristic, Policy::Limited].map(Scheduler::edf);
        Self {
            against,
            numbers: numbers.map(|text| Decimal::read(text).unwrap_or_default()),
            deadlines: Deadlines::Implicit,
            curves: edf
                .into_iter()
                .chain([Scheduler { priorities: Priorities::Rm, policy: Policy::Fp }])
                .collect(),
        }
    }

    /// Every curve that it can have. Drawn tasks bring no X and no priority of their own.
    pub fn choices() -> impl Iterator<Item = Scheduler> {
        Scheduler::all().filter(|it| !it.priorities.needs_priority_field() && it.policy != Policy::Own)
    }

    /// Those that have a say: all but the one whose place the range takes.
    pub fn settings(&self) -> impl Iterator<Item = Setting> {
        Setting::ALL.into_iter().filter(|&setting| setting != self.against.setting())
    }

    /// The values on the horizontal axis.
    pub fn values(&self) -> Result<Vec<Decimal>, Error> {
        let scale = Scale::fitting(Setting::RANGE.map(|setting| self[setting]));
        let [from, to, step] = Setting::RANGE.map(|setting| {
            scale.ticks(self[setting]).map_err(|problem| problem.of(format_args!("“{}”", setting.label())))
        });
        let (from, to, step) = (from?, to?, step?);
        let span = to.checked_sub(from).ok_or_else(|| Error::new("“From” is above “To”."))?;
        let steps = span.checked_div(step).ok_or_else(|| Error::new("“Step” must be greater than 0."))?;
        if steps >= MAX_POINTS {
            return Err(Error::new(format!("A chart has at most {MAX_POINTS} points: take a larger step.")));
        }
        Ok((0..=steps).map(|index| scale.decimal(from + index * step)).collect())
    }

    pub fn sweep(&self) -> Result<Sweep, Error> {
        let range = self.values()?;
        let values =
            |setting| if setting == self.against.setting() { range.clone() } else { vec![self[setting]] };
        let tasks = values(Setting::Tasks).into_iter().map(|tasks| Setting::Tasks.whole(tasks));
        Ok(Sweep {
            tasks: tasks.collect::<Result<_, _>>()?,
            utilizations: values(Setting::Utilization).into_iter().map(Decimal::to_f64).collect(),
            periods: [self[Setting::Shortest], self[Setting::Longest]],
            deadlines: self.deadlines,
            alpha: values(Setting::Alpha),
            sets: Setting::Sets.whole(self[Setting::Sets])?,
            seed: Setting::Seed.whole(self[Setting::Seed])?,
            policies: self.curves.iter().map(|it| SweepPolicy::new(it.priorities, it.policy)).collect(),
        })
    }

    /// With nothing counted yet. Fails on any setting that cannot be run.
    pub fn counts(&self) -> Result<Counts, Error> {
        if self.curves.is_empty() {
            return Err(Error::new("Choose at least one policy."));
        }
        Counts::new(self.sweep()?)
    }

    /// All that stands still, in a sentence for a caption.
    pub fn description(&self) -> String {
        let standing = [
            (Against::Tasks, format!("{} tasks", self[Setting::Tasks])),
            (Against::Utilization, format!("U = {}", self[Setting::Utilization])),
            (Against::Alpha, format!("α = {}", self[Setting::Alpha])),
        ];
        let standing: Vec<_> =
            standing.into_iter().filter(|it| it.0 != self.against).map(|it| it.1).collect();
        format!(
            "{}, periods {} to {}, {} deadlines; {} sets per point, seed {}.",
            standing.join(", "),
            self[Setting::Shortest],
            self[Setting::Longest],
            self.deadlines.key(),
            self[Setting::Sets],
            self[Setting::Seed]
        )
    }
}
