//! A run in the workers, with its progress and Cancel.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use cpedf_core::experiment::{Study, StudyProgress};
use cpedf_core::model::Error;
use cpedf_workers::computations::Computation;
use yew::prelude::*;

use super::parts::{problem, thousands};
use crate::web::browser::dom::now_ms;
use crate::web::dialogs::Export;
use crate::web::workers::{run_batches, use_task};

/// Drawing more often than this would take time from the workers.
const REDRAW_MS: f64 = 250.0;

#[derive(Clone, PartialEq)]
enum Stage {
    Running,
    Done,
    Cancelled,
    Failed(Error),
}

/// A run at one moment.
#[derive(Clone)]
struct Snapshot<S> {
    study: Rc<S>,
    stage: Stage,
    /// Since the run started.
    seconds: f64,
}

pub struct StudyRun<S> {
    /// The counts so far, or what is wrong with the settings. `None` before the first run.
    state: Option<Result<Snapshot<S>, Error>>,
    cancel: Callback<()>,
    pub restart: Callback<()>,
}

impl<S: Study> StudyRun<S> {
    fn snapshot(&self) -> Option<&Snapshot<S>> {
        self.state.as_ref()?.as_ref().ok()
    }

    pub fn study(&self) -> Option<&Rc<S>> {
        Some(&self.snapshot()?.study)
    }

    /// The heading of its chart, with how far the run has come or why it cannot start.
    pub fn heading(&self, title: &str) -> Html {
        let status = self
            .snapshot()
            .map(|run| status(&run.stage, run.study.progress(), run.seconds, self.cancel.reform(|_| ())));
        html! {
            <>
                <div class="bar"><h2>{title}</h2>{status.unwrap_or_default()}</div>
                {problem(self.state.as_ref().and_then(|state| state.as_ref().err()))}
            </>
        }
    }

    /// `make` gets the counts, and a sentence for its captions that is empty once the run has finished.
    pub fn exports(&self, make: &dyn Fn(&Rc<S>, &str) -> Vec<Export>) -> Vec<Export> {
        let Some(Snapshot { study, stage, .. }) = self.snapshot() else { return Vec::new() };
        if *stage == Stage::Done {
            return make(study, "");
        }
        let StudyProgress { sets_done, sets_wanted, .. } = study.progress();
        let caveat = format!(" Unfinished: {} of {} sets.", thousands(sets_done), thousands(sets_wanted));
        let mut exports = make(study, &caveat);
        exports.iter_mut().for_each(Export::mark_as_unfinished);
        exports[0].note = Some(caveat);
        exports
    }
}

/// Starts anew whenever it is given other `settings`, and goes on when it is given none. `prepare` checks them, and
/// gives a study with nothing counted.
#[hook]
pub fn use_run<Settings, S>(
    settings: Option<Settings>,
    prepare: fn(&Settings) -> Result<S, Error>,
) -> StudyRun<S>
where
    Settings: Clone + PartialEq + 'static,
    S: Study<Batch: Computation<Output = S::Part>> + Clone + 'static,
{
    let task = use_task();
    let redraw = use_force_update();
    let running = use_mut_ref(|| None::<Settings>);
    let state = use_mut_ref(|| None::<Result<Snapshot<S>, Error>>);
    let start = callback!([task, redraw, running, state] move |()| {
        task.cancel();
        let Some(prepared) = running.borrow().as_ref().map(|settings| prepare(settings).map(Rc::new)) else { return };
        state.replace(Some(prepared.clone().map(|study| Snapshot { study, stage: Stage::Running, seconds: 0.0 })));
        let publish = callback!([redraw, state] move |snapshot| {
            state.replace(Some(Ok(snapshot)));
            redraw.force_update();
        });
        if let Ok(empty) = prepared {
            task.run(execute(empty, publish));
        }
    });
    if settings.is_some() && settings != *running.borrow() {
        running.replace(settings);
        start.emit(());
    }
    let cancel = callback!([state] move |()| {
        task.cancel();
        if let Some(Ok(snapshot)) = &mut *state.borrow_mut() {
            snapshot.stage = Stage::Cancelled;
        }
        redraw.force_update();
    });
    StudyRun { state: state.borrow().clone(), cancel, restart: start }
}

/// Runs every batch. It publishes a snapshot at the start, now and then on the way, and at the end.
async fn execute<S>(empty: Rc<S>, publish: Callback<Snapshot<S>>)
where
    S: Study<Batch: Computation<Output = S::Part>> + Clone,
{
    let batches = empty.batches();
    let study = RefCell::new(empty);
    let started_ms = now_ms();
    let last_shown_ms = Cell::new(started_ms);
    let show = |stage| {
        last_shown_ms.set(now_ms());
        let study = study.borrow().clone();
        let seconds = (last_shown_ms.get() - started_ms) / 1000.0;
        publish.emit(Snapshot { study, stage, seconds });
    };
    let on_answer = |batch: &S::Batch, part| {
        Rc::make_mut(&mut study.borrow_mut()).add(batch, part);
        if now_ms() - last_shown_ms.get() >= REDRAW_MS {
            show(Stage::Running);
        }
    };

    show(Stage::Running);
    match run_batches(batches, &on_answer).await {
        Ok(()) => show(Stage::Done),
        Err(error) => show(Stage::Failed(error)),
    }
}

fn status(stage: &Stage, progress: StudyProgress, seconds: f64, cancel: Callback<MouseEvent>) -> Html {
    let StudyProgress { sets_done, sets_wanted, .. } = progress;
    html! {
        <div class="bar progress">
            if *stage == Stage::Running {
                <progress aria-label="Sets tested" max={sets_wanted.to_string()} value={sets_done.to_string()} />
                <span>{time_left(progress, seconds)}</span>
                <button onclick={cancel}>{"Cancel"}</button>
            }
            if let Stage::Failed(error) = stage { <span class="problem" role="alert">{error.to_string()}</span> }
            <span role="status">{summary(stage, progress, seconds)}</span>
        </div>
    }
}

/// Assumes that the sets to come take as long as those so far.
fn time_left(progress: StudyProgress, seconds: f64) -> String {
    if progress.sets_done == 0 {
        return "Starting".into();
    }
    let sets_left = progress.sets_wanted - progress.sets_done;
    let seconds_left = (seconds * sets_left as f64 / progress.sets_done as f64).ceil();
    format!("About {seconds_left} s left")
}

fn summary(stage: &Stage, progress: StudyProgress, seconds: f64) -> String {
    let done = thousands(progress.sets_done);
    let undecided = thousands(progress.undecided);
    match stage {
        Stage::Done => format!("Done: {done} sets in {seconds:.1} s; {undecided} undecided."),
        Stage::Cancelled => {
            let wanted = thousands(progress.sets_wanted);
            format!("Cancelled after {done} of {wanted} sets; {undecided} undecided.")
        }
        Stage::Running | Stage::Failed(_) => String::new(),
    }
}
