//! Counts over random task sets. One seed gives the same counts on every platform.

use crate::experiment::{Counts, Experiment, ExperimentResult, Study, Sweep, SweepResult, Tally};
use crate::model::Error;

/// Reruns one panel of the paper's Figure 1.
pub fn experiment(settings: Experiment) -> Result<ExperimentResult, Error> {
    let mut total = Tally::default();
    for batch in settings.batches()? {
        total.merge(&batch.run());
    }
    Ok(total.result())
}

/// Counts the UUniFast sets that pass under each policy, at each point. All policies see the same sets.
///
/// ```
/// # use cpedf_core::{api as cpedf, experiment::{Sweep, SweepPolicy}, model::{Policy, Priorities}};
/// let policies = [Priorities::Edf, Priorities::Rm].map(|order| SweepPolicy::new(order, Policy::Fp));
/// let settings = Sweep::new(10, vec![0.7, 1.0], [10.into(), 1000.into()], 50, policies.into());
/// let rows = cpedf::sweep(&settings)?.rows;
/// assert_eq!(rows[0].passes, [50, 50]);
/// assert_eq!(rows[1].passes, [50, 0]);
/// # Ok::<(), cpedf_core::model::Error>(())
/// ```
pub fn sweep(settings: &Sweep) -> Result<SweepResult, Error> {
    let mut counts = Counts::new(settings.clone())?;
    for batch in counts.batches() {
        counts.add(&batch, batch.run()?);
    }
    Ok(counts.result())
}
