//! Which part of a test's sum a block, a symbol or a line of the working stands for.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term {
    Blocking,
    Jobs(JobTerm),
}

/// What jobs are charged. A field that is `None` covers every value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct JobTerm {
    pub task: Option<usize>,
    /// The task's X.
    pub preempts: Option<bool>,
    /// Whether it is the delays, and not the work.
    pub is_delay: Option<bool>,
}

impl Term {
    /// Whether the two have some part of the sum in common. Pointing at one then lights the other.
    pub fn overlaps(self, other: Self) -> bool {
        match (self, other) {
            (Self::Blocking, Self::Blocking) => true,
            (Self::Jobs(one), Self::Jobs(other)) => {
                agree(one.task, other.task)
                    && agree(one.preempts, other.preempts)
                    && agree(one.is_delay, other.is_delay)
            }
            _ => false,
        }
    }
}

fn agree<T: PartialEq>(one: Option<T>, other: Option<T>) -> bool {
    one.is_none() || other.is_none() || one == other
}
