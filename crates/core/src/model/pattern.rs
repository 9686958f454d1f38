//! When jobs are released, and how long they really take, in the user's own unit.

use serde::{Deserialize, Serialize};

use super::Decimal;

/// When the schedule releases jobs. The tests hold for every pattern.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "StoredPattern", into = "StoredPattern")]
#[non_exhaustive]
pub enum Pattern {
    #[default]
    Periodic,
    Sporadic {
        seed: u32,
    },
    Custom(Vec<Release>),
    /// A custom pattern in which some job has a `work` of its own. [`Pattern::custom`] makes either kind.
    CustomWithWork(Vec<PlannedJob>),
}

/// The release of one job.
// Programs build this with a literal, so it can gain no field. That is why `PlannedJob` stands beside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Release {
    pub task: usize,
    pub time: Decimal,
    /// 0 is t, 1 is t+, and so on: the dispatcher acts on each rank before it sees the next.
    #[serde(default)]
    pub rank: u32,
}

/// A [`Release`], and what its job really takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PlannedJob {
    pub task: usize,
    pub time: Decimal,
    #[serde(default)]
    pub rank: u32,
    /// Above 0 and at most C. If there is none, the job takes its task's C.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub work: Option<Decimal>,
}

impl PlannedJob {
    /// A job with no rank, which takes its task's C.
    pub fn new(task: usize, time: Decimal) -> Self {
        Self { task, time, rank: 0, work: None }
    }

    pub(crate) fn release(self) -> Release {
        Release { task: self.task, time: self.time, rank: self.rank }
    }

    #[doc(hidden)]
    pub fn times(self) -> impl Iterator<Item = Decimal> {
        std::iter::once(self.time).chain(self.work)
    }
}

impl From<Release> for PlannedJob {
    fn from(Release { task, time, rank }: Release) -> Self {
        Self { task, time, rank, work: None }
    }
}

impl Pattern {
    /// These jobs and no others.
    pub fn custom(jobs: Vec<PlannedJob>) -> Self {
        if jobs.iter().any(|job| job.work.is_some()) {
            Self::CustomWithWork(jobs)
        } else {
            Self::Custom(jobs.into_iter().map(PlannedJob::release).collect())
        }
    }
}

// For the other crates of this workspace only. None of this is part of the released API.
#[doc(hidden)]
impl Pattern {
    pub fn is_custom(&self) -> bool {
        matches!(self, Self::Custom(_) | Self::CustomWithWork(_))
    }

    /// The jobs of a custom pattern of either kind. `None` for a pattern that has no end.
    pub fn jobs(&self) -> Option<Vec<PlannedJob>> {
        match self {
            Self::Periodic | Self::Sporadic { .. } => None,
            Self::Custom(releases) => Some(releases.iter().map(|&release| release.into()).collect()),
            Self::CustomWithWork(jobs) => Some(jobs.clone()),
        }
    }

    /// The first format version that has it.
    pub fn version(&self) -> u64 {
        match self {
            Self::Periodic | Self::Sporadic { .. } | Self::Custom(_) => 1,
            Self::CustomWithWork(_) => 3,
        }
    }
}

/// In JSON both kinds of custom pattern are one.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Pattern", rename_all = "lowercase")]
enum StoredPattern {
    Periodic,
    Sporadic { seed: u32 },
    Custom(Vec<PlannedJob>),
}

impl From<StoredPattern> for Pattern {
    fn from(stored: StoredPattern) -> Self {
        match stored {
            StoredPattern::Periodic => Self::Periodic,
            StoredPattern::Sporadic { seed } => Self::Sporadic { seed },
            StoredPattern::Custom(jobs) => Self::custom(jobs),
        }
    }
}

impl From<Pattern> for StoredPattern {
    fn from(pattern: Pattern) -> Self {
        match pattern {
            Pattern::Periodic => Self::Periodic,
            Pattern::Sporadic { seed } => Self::Sporadic { seed },
            custom => Self::Custom(custom.jobs().unwrap_or_default()),
        }
    }
}
