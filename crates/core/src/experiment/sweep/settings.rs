//! What a sweep is asked to do, and the limits on that.

use std::fmt;
use std::marker::PhantomData;

use serde::de::value::SeqAccessDeserializer;
use serde::de::{self, IntoDeserializer};
use serde::{Deserialize, Deserializer, Serialize};

use super::point::SweepPoint;
use crate::experiment::Deadlines;
use crate::model::{Decimal, Error, Policy, Priorities, Scheduler, bail};

const MAX_POINTS: usize = 1_000;
const MAX_POLICIES: usize = 20;
const MAX_SETS: u32 = 100_000;
/// Over all sets of all points.
const MAX_DRAWN_TASKS: u64 = 100_000_000;

/// The settings of [`sweep`](crate::api::sweep()). There is a point for each combination of `tasks`, `utilizations`
/// and `alpha`. In JSON, each of those three may be one number instead of a list.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sweep {
    #[serde(deserialize_with = "one_or_many")]
    pub tasks: Vec<u32>,
    /// Each is rounded to 6 decimals, so 3 × 0.05 draws the sets of 0.15.
    #[serde(deserialize_with = "one_or_many")]
    pub utilizations: Vec<f64>,
    /// The shortest and the longest. Periods are log-uniform between them.
    pub periods: [Decimal; 2],
    #[serde(default = "implicit")]
    pub deadlines: Deadlines,
    #[serde(default = "no_delay", deserialize_with = "one_or_many")]
    pub alpha: Vec<Decimal>,
    /// At each point.
    pub sets: u32,
    #[serde(default = "first_seed")]
    pub seed: u32,
    pub policies: Vec<SweepPolicy>,
}

fn implicit() -> Deadlines {
    Deadlines::Implicit
}

fn no_delay() -> Vec<Decimal> {
    vec![Decimal::ZERO]
}

fn first_seed() -> u32 {
    1
}

/// One curve of a sweep. Every drawn task may preempt, so the default, [`Policy::Own`], equals [`Policy::Fp`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct SweepPolicy {
    pub priorities: Priorities,
    pub policy: Policy,
}

impl SweepPolicy {
    pub fn new(priorities: Priorities, policy: Policy) -> Self {
        Self { priorities, policy }
    }

    fn scheduler(self) -> Result<Scheduler, Error> {
        if self.priorities.needs_priority_field() {
            bail!(
                "Drawn tasks have no priority of their own, so the priorities cannot be “given”. \
                 Take “edf”, “rm” or “dm”."
            );
        }
        Scheduler { priorities: self.priorities, policy: self.policy }.valid()
    }
}

impl Sweep {
    /// Against utilization, with implicit deadlines, α = 0 and the seed 1.
    pub fn new(
        tasks: u32,
        utilizations: Vec<f64>,
        periods: [Decimal; 2],
        sets: u32,
        policies: Vec<SweepPolicy>,
    ) -> Self {
        Self {
            tasks: vec![tasks],
            utilizations,
            periods,
            deadlines: implicit(),
            alpha: no_delay(),
            sets,
            seed: first_seed(),
            policies,
        }
    }

    pub(super) fn schedulers(&self) -> Result<Vec<Scheduler>, Error> {
        if !(1..=MAX_POLICIES).contains(&self.policies.len()) {
            bail!("A sweep needs from 1 to {MAX_POLICIES} policies.");
        }
        self.policies.iter().map(|policy| policy.scheduler()).collect()
    }

    /// α changes fastest, then the utilization.
    pub(super) fn points(&self) -> Result<Vec<SweepPoint>, Error> {
        self.check_size()?;
        let mut points = Vec::new();
        for &tasks in &self.tasks {
            for &utilization in &self.utilizations {
                for &alpha in &self.alpha {
                    points.push(SweepPoint::new(self, tasks, utilization, alpha)?);
                }
            }
        }
        let drawn: u64 = points.iter().map(|point| u64::from(point.tasks) * u64::from(self.sets)).sum();
        if drawn > MAX_DRAWN_TASKS {
            bail!("A sweep draws at most 10^8 tasks in all: take fewer sets, points or tasks.");
        }
        Ok(points)
    }

    fn check_size(&self) -> Result<(), Error> {
        let mut points: usize = 1;
        for (name, length) in [
            ("tasks", self.tasks.len()),
            ("utilizations", self.utilizations.len()),
            ("alpha", self.alpha.len()),
        ] {
            if length == 0 {
                bail!("The list “{name}” is empty.");
            }
            points = points.saturating_mul(length);
        }
        if points > MAX_POINTS {
            bail!("A sweep has at most {MAX_POINTS} points: shorten “utilizations”, “tasks” or “alpha”.");
        }
        if !(1..=MAX_SETS).contains(&self.sets) {
            bail!("The sets at each point must be from 1 to {MAX_SETS}.");
        }
        Ok(())
    }
}

/// Reads a number, or a list of numbers, as a list.
/// An untagged enum would be shorter, but its error would not say what is wrong with a number.
fn one_or_many<'de, D: Deserializer<'de>, T: Deserialize<'de>>(deserializer: D) -> Result<Vec<T>, D::Error> {
    deserializer.deserialize_any(OneOrMany(PhantomData))
}

struct OneOrMany<T>(PhantomData<T>);

fn list_of_one<'de, T: Deserialize<'de>, E: de::Error>(
    value: impl IntoDeserializer<'de, E>,
) -> Result<Vec<T>, E> {
    Ok(vec![T::deserialize(value.into_deserializer())?])
}

impl<'de, T: Deserialize<'de>> de::Visitor<'de> for OneOrMany<T> {
    type Value = Vec<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number or a list of numbers")
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, list: A) -> Result<Vec<T>, A::Error> {
        Vec::deserialize(SeqAccessDeserializer::new(list))
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Vec<T>, E> {
        list_of_one(number)
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<Vec<T>, E> {
        list_of_one(number)
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<Vec<T>, E> {
        list_of_one(number)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Vec<T>, E> {
        list_of_one(text)
    }
}
