//! The numbers of a [`Plan`](super::Plan), and the choice of which one runs over a range.

use strum::VariantArray;

use crate::model::{Decimal, Error, Problem, Scale};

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
        match self {
            Self::From => against.usual_range().from,
            Self::To => against.usual_range().to,
            Self::Step => against.usual_range().step,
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

    pub(super) fn error(self, problem: Problem) -> Error {
        problem.of(format_args!("“{}”", self.label()))
    }

    /// `value` as a whole number, or an error that names this setting.
    pub(super) fn whole(self, value: Decimal) -> Result<u32, Error> {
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray)]
pub enum Against {
    Utilization,
    Alpha,
    Tasks,
}

struct UsualRange {
    from: &'static str,
    to: &'static str,
    step: &'static str,
}

impl Against {
    pub const ALL: [Self; Self::VARIANTS.len()] = *Self::VARIANTS.as_array().unwrap();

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
    pub(super) fn setting(self) -> Setting {
        match self {
            Self::Utilization => Setting::Utilization,
            Self::Alpha => Setting::Alpha,
            Self::Tasks => Setting::Tasks,
        }
    }

    fn usual_range(self) -> UsualRange {
        match self {
            Self::Utilization => UsualRange { from: "0.05", to: "1", step: "0.05" },
            Self::Alpha => UsualRange { from: "0", to: "5", step: "0.25" },
            Self::Tasks => UsualRange { from: "2", to: "20", step: "1" },
        }
    }
}
