//! The task sets of the example picker.

use super::{Decimal, Document, Pattern, PlannedJob, Policy, Priorities, Scheduler};

pub struct Example {
    pub title: &'static str,
    alpha: u64,
    /// T, C and D of each task.
    tuples: &'static [(u64, u64, u64)],
    /// Tasks past its end preempt.
    x: &'static [u8],
    offsets: &'static [u64],
    scheduler: Scheduler,
    /// If there is one, the example has custom releases in place of periodic ones.
    pattern: Option<fn() -> Pattern>,
}

/// Plain EDF: no delay, no offsets, and every task preempts.
pub const NEW: Example = Example {
    title: "A new set: plain EDF",
    alpha: 0,
    tuples: &[(5, 1, 5), (10, 2, 10), (20, 4, 20)],
    x: &[],
    offsets: &[],
    scheduler: Scheduler::edf(Policy::Own),
    pattern: None,
};

const RM: Scheduler = Scheduler { priorities: Priorities::Rm, policy: Policy::Own };

const EXAMPLE_2: Example = Example {
    title: "Example 2: only X = 1,1,0 passes",
    alpha: 1,
    tuples: &[(7, 1, 2), (6, 1, 4), (7, 2, 6)],
    x: &[1, 1, 0],
    // Released together, these tasks never preempt one another.
    offsets: &[1, 1, 0],
    ..NEW
};

/// The page opens on the first.
pub const EXAMPLES: [Example; 15] = [
    Example {
        title: "fp and np miss; cp-EDF does not",
        alpha: 1,
        tuples: &[(10, 2, 4), (10, 1, 6), (12, 5, 9)],
        x: &[1, 0, 0],
        offsets: &[2, 1, 0],
        ..NEW
    },
    Example {
        title: "Example 1: fp-EDF passes, lp-EDF does not",
        alpha: 1,
        tuples: &[(10, 3, 5), (10, 5, 10)],
        offsets: &[1, 0],
        ..NEW
    },
    EXAMPLE_2,
    Example { title: "Example 2, np-EDF: blocking fails it", x: &[0, 0, 0], ..EXAMPLE_2 },
    Example { title: "Example 2, X = 1,0,0: τ2 is still blocked", x: &[1, 0, 0], ..EXAMPLE_2 },
    Example { title: "Example 2, fp-EDF: fails, yet never misses", x: &[1, 1, 1], ..EXAMPLE_2 },
    Example { title: "Example 2, α = 2: no X passes", alpha: 2, ..EXAMPLE_2 },
    Example {
        title: "Example 3: the heuristic overlooks the one X",
        tuples: &[(10, 1, 3), (3, 1, 3), (5, 2, 5)],
        x: &[1, 0, 0],
        ..EXAMPLE_2
    },
    Example {
        title: "lp-EDF passes, and no X does",
        alpha: 2,
        tuples: &[(8, 1, 8), (15, 3, 11), (30, 10, 23)],
        scheduler: Scheduler::edf(Policy::Limited),
        ..EXAMPLE_2
    },
    Example {
        title: "Only the combined policy (ours) passes",
        tuples: &[(6, 2, 3), (9, 2, 8), (22, 4, 20)],
        x: &[1, 0, 0],
        offsets: &[5, 1, 0],
        scheduler: Scheduler::edf(Policy::Combined),
        ..EXAMPLE_2
    },
    Example {
        title: "Theorem 1 passes, yet a job misses",
        alpha: 2,
        tuples: &[(8, 1, 4), (12, 3, 6), (10, 3, 9)],
        x: &[0, 1, 0],
        offsets: &[2, 1, 0],
        ..NEW
    },
    Example {
        title: "A shorter job causes a miss",
        tuples: &[(6, 2, 6), (18, 5, 18), (18, 1, 18), (18, 5, 18)],
        x: &[0, 0, 0, 0],
        pattern: Some(with_one_shorter_job),
        ..NEW
    },
    Example {
        title: "RM misses; EDF does not",
        tuples: &[(25, 4, 25), (15, 4, 15), (18, 4, 18), (20, 4, 20)],
        scheduler: RM,
        ..NEW
    },
    Example {
        title: "RM passes above Liu and Layland's bound",
        tuples: &[(100, 20, 100), (145, 30, 145), (150, 68, 150)],
        scheduler: RM,
        ..NEW
    },
    Example { title: "RM misses; DM does not", tuples: &[(20, 3, 4), (6, 2, 6)], scheduler: RM, ..NEW },
];

/// One hyperperiod of periodic releases, in which the job of τ2 takes 2.5 and not its C of 5.
fn with_one_shorter_job() -> Pattern {
    let job = |task: usize, time: u64| PlannedJob::new(task, time.into());
    let shorter = PlannedJob { work: Some(Decimal::new(25, 1)), ..job(1, 0) };
    Pattern::custom(vec![job(0, 0), shorter, job(2, 0), job(3, 0), job(0, 6), job(0, 12)])
}

impl Example {
    /// Whether `document` is this example. A look at another policy does not end that.
    pub fn is(&self, document: &Document) -> bool {
        // The first two checks spare most calls the making of a document.
        document.alpha == self.alpha.into()
            && document.tasks.len() == self.tuples.len()
            && *document == self.document().under(document.scheduler())
    }

    pub fn document(&self) -> Document {
        let x: Vec<bool> = self.x.iter().map(|&bit| bit == 1).collect();
        let mut document = Document::from_tuples(self.alpha, self.tuples).with_x(&x).under(self.scheduler);
        for (task, &offset) in document.tasks.iter_mut().zip(self.offsets) {
            task.offset = offset.into();
        }
        document.with_pattern(self.pattern.map_or(Pattern::Periodic, |make| make()))
    }
}
