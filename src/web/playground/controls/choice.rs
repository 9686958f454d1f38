//! What the policy on show has chosen for each task, as the table shows it.

use cpedf_core::model::{Control, Decimal, Scale};

#[derive(Clone, Copy, PartialEq)]
pub struct TaskChoice {
    pub preempts: bool,
    /// `None` if jobs do not run in chunks.
    pub chunks: Option<TaskChunks>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum TaskChunks {
    /// `count` is the paper's p, and `longest` its q.
    Fit { count: u64, longest: Decimal },
    /// The task is left whole, since no count of chunks would do.
    NoneFit,
}

impl TaskChoice {
    /// In table order. `scale` is that of the set which `control` was made for.
    pub fn all(control: &Control, scale: Scale) -> Vec<Self> {
        let chunks = |task: usize| {
            let chunking = control.chunking.as_ref()?;
            if chunking.unfit == Some(task) {
                return Some(TaskChunks::NoneFit);
            }
            Some(TaskChunks::Fit {
                count: chunking.counts[task],
                longest: scale.decimal(chunking.lengths[task]),
            })
        };
        control
            .x
            .iter()
            .enumerate()
            .map(|(task, &preempts)| Self { preempts, chunks: chunks(task) })
            .collect()
    }
}
