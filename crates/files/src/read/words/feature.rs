//! What other tools model and we do not.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    Jitter,
    Processors,
    Resources,
    Dependencies,
    Policy,
    TimeSlices,
}

impl Feature {
    /// The warning for a file that has this feature. `detail` is its value, or where it stands.
    pub fn warning(self, detail: &str) -> String {
        match self {
            Self::Jitter => format!("Release jitter ({detail}) is not modelled: it is taken as 0."),
            Self::Processors => {
                format!("The file has {detail} processors. Only one is modelled, and all tasks run on it.")
            }
            Self::Resources => format!("Shared resources and their blocking ({detail}) are not modelled."),
            Self::Dependencies => format!("Dependencies between tasks ({detail}) are not modelled."),
            Self::TimeSlices => {
                format!("The time slices of {detail} are not modelled: equals run as under SCHED_FIFO.")
            }
            Self::Policy => {
                format!("The file names another scheduling policy, {detail}. The tasks are scheduled by EDF.")
            }
        }
    }
}
