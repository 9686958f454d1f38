//! The result of a computation: at once if that is quick, and else from a worker.
//!
//! A computation gets up to three tries, and the first one that finishes gives the result.
//!
//! 1. The quick try runs while the component renders, so that most results are there in the same frame.
//! 2. The resting try runs on the page too, but only after the computation has stayed the same for a moment.
//! 3. A worker gets the full budget. It reports its progress, and can be cancelled.
//!
//! Each kind of computation sets its own budgets for the first two. With a budget of zero, a try does no work.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

use cpedf_core::model::Error;
use cpedf_workers::computations::{Attempt, Computation};
use futures::future::LocalBoxFuture;
use gloo_timers::future::TimeoutFuture;
use yew::prelude::*;

use super::task::Task;
use super::{ask, use_task};

/// How long a computation has to stay the same before the slower tries begin. A drag asks anew on every frame, and a
/// worker started for each would be wasted. So this is longer than a frame takes, even with the largest table.
const REST_MS: u32 = 150;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Status {
    /// The result is there, or nothing was asked.
    #[default]
    Idle,
    /// With the fraction of the work budget that is spent.
    Working(f64),
    Cancelled,
    Failed(Error),
}

#[derive(Clone, PartialEq)]
pub struct Progress {
    pub status: Status,
    /// Cancels the work if it is under way, and else starts the slow tries again.
    pub toggle: Callback<()>,
}

#[derive(Clone, PartialEq)]
pub struct Computed<T> {
    /// The result of the current computation, and never of an earlier one.
    pub result: Option<Rc<T>>,
    /// While there is no result, what the quick try found. It can be relied on, but parts of it are undecided.
    pub partial: Option<Rc<T>>,
    pub progress: Progress,
}

#[hook]
pub fn use_computation<C>(computation: Option<C>) -> Computed<C::Output>
where
    C: Computation,
{
    let Handle { tries, toggle } = use_tries();
    use_memo(computation, |computation| {
        tries.take_up(computation.clone().map(|it| Rc::new(it) as Rc<dyn Work>))
    });
    let State { result, partial, status, .. } = tries.state.borrow().clone();
    let typed = |output: Option<Output>| output?.downcast().ok();
    Computed { result: typed(result), partial: typed(partial), progress: Progress { status, toggle } }
}

/// The output of a computation of any kind. All that follows is then compiled once, and not for each kind.
type Output = Rc<dyn Any>;

trait Work {
    fn quick_try(&self) -> Attempt<Output>;
    fn slow_tries<'a>(&'a self, on_progress: &'a dyn Fn(f64)) -> LocalBoxFuture<'a, Result<Output, Error>>;
}

impl<C: Computation> Work for C {
    fn quick_try(&self) -> Attempt<Output> {
        let share = |output| Rc::new(output) as Output;
        match self.attempt(C::QUICK_TRY) {
            Attempt::Finished(result) => Attempt::Finished(result.map(share)),
            Attempt::CutShort(partial) => Attempt::CutShort(partial.map(share)),
        }
    }

    fn slow_tries<'a>(&'a self, on_progress: &'a dyn Fn(f64)) -> LocalBoxFuture<'a, Result<Output, Error>> {
        Box::pin(async move {
            let output = match self.attempt(self.resting_try()) {
                Attempt::Finished(result) => result?,
                Attempt::CutShort(_) => ask(self, on_progress).await?,
            };
            Ok(Rc::new(output) as Output)
        })
    }
}

/// What has come of the current computation so far.
#[derive(Clone, Default)]
struct State {
    work: Option<Rc<dyn Work>>,
    result: Option<Output>,
    partial: Option<Output>,
    status: Status,
}

impl State {
    fn finish(&mut self, result: Result<Output, Error>) {
        self.partial.take_if(|_| result.is_ok());
        self.status = result.as_ref().err().cloned().map_or(Status::Idle, Status::Failed);
        self.result = result.ok();
    }
}

#[derive(Clone)]
struct Tries {
    state: Rc<RefCell<State>>,
    /// It runs the slow tries of the current computation alone, so no late result can pass for a newer one.
    task: Task,
    redraw: UseForceUpdateHandle,
}

#[derive(Clone)]
struct Handle {
    tries: Tries,
    toggle: Callback<()>,
}

#[hook]
fn use_tries() -> Handle {
    let task = use_task();
    let redraw = use_force_update();
    let handle = use_memo((), |()| {
        let tries = Tries { state: Rc::default(), task, redraw };
        Handle { toggle: callback!([tries] move |()| tries.toggle()), tries }
    });
    Handle::clone(&handle)
}

impl Tries {
    /// Ends the work on any earlier computation.
    fn take_up(&self, work: Option<Rc<dyn Work>>) {
        self.task.cancel();
        self.state.replace(State { work: work.clone(), ..State::default() });
        match work.map(|work| work.quick_try()) {
            Some(Attempt::Finished(result)) => self.state.borrow_mut().finish(result),
            Some(Attempt::CutShort(partial)) => {
                self.state.borrow_mut().partial = partial;
                self.start_slow_tries();
            }
            None => {}
        }
    }

    fn start_slow_tries(&self) {
        let Some(work) = self.state.borrow().work.clone() else { return };
        self.state.borrow_mut().status = Status::Working(0.0);
        let tries = self.clone();
        self.task.run(async move {
            TimeoutFuture::new(REST_MS).await;
            let result = work.slow_tries(&|spent| tries.tell(Status::Working(spent))).await;
            tries.state.borrow_mut().finish(result);
            tries.redraw.force_update();
        });
    }

    fn toggle(&self) {
        if matches!(self.state.borrow().status, Status::Working(_)) {
            self.task.cancel();
            self.tell(Status::Cancelled);
        } else {
            self.start_slow_tries();
            self.redraw.force_update();
        }
    }

    fn tell(&self, status: Status) {
        self.state.borrow_mut().status = status;
        self.redraw.force_update();
    }
}
