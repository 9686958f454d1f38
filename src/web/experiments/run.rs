//! A run in the workers, with its progress and Cancel.

use std::rc::Rc;

use cpedf_core::experiment::{Study, StudyProgress};
use cpedf_core::model::Error;
use cpedf_scene::Action;
use cpedf_workers::computations::Computation;
use yew::prelude::*;

use super::parts::{problem, thousands};
use crate::web::browser::dom::now_ms;
use crate::web::dialogs::Export;
use crate::web::store::send;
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
    restart: Callback<()>,
}

impl<S: Study> StudyRun<S> {
    fn snapshot(&self) -> Option<&Snapshot<S>> {
        self.state.as_ref()?.as_ref().ok()
    }

    pub fn study(&self) -> Option<&Rc<S>> {
        Some(&self.snapshot()?.study)
    }

    /// What Run does. The settings that are `in_use` start again, and any others go into the scene by `choose`.
    pub fn on_run<T: PartialEq + 'static>(&self, in_use: T, choose: fn(T) -> Action) -> Callback<T> {
        let restart = self.restart.clone();
        Callback::from(move |wanted| if wanted == in_use { restart.emit(()) } else { send(choose(wanted)) })
    }

    /// The heading of its chart, with how far the run has come or why it cannot start.
    pub fn heading(&self, title: &str) -> Html {
        let status =
            self.snapshot().map(|run| status(&run.stage, run.study.progress(), run.seconds, &self.cancel));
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
async fn execute<S>(mut study: Rc<S>, publish: Callback<Snapshot<S>>)
where
    S: Study<Batch: Computation<Output = S::Part>> + Clone,
{
    let started_ms = now_ms();
    let show =
        |study, stage| publish.emit(Snapshot { study, stage, seconds: (now_ms() - started_ms) / 1000.0 });
    show(study.clone(), Stage::Running);

    let batches = study.batches();
    let mut shown_ms = started_ms;
    let mut add = |batch: &S::Batch, part| {
        Rc::make_mut(&mut study).add(batch, part);
        if now_ms() - shown_ms >= REDRAW_MS {
            shown_ms = now_ms();
            show(study.clone(), Stage::Running);
        }
    };
    let outcome = run_batches(batches, &mut add).await;
    show(study, outcome.map_or_else(Stage::Failed, |()| Stage::Done));
}

fn status(stage: &Stage, progress: StudyProgress, seconds: f64, cancel: &Callback<()>) -> Html {
    let StudyProgress { sets_done, sets_wanted, undecided } = progress;
    let [done, wanted, undecided] = [sets_done, sets_wanted, undecided].map(thousands);
    let summary = match stage {
        Stage::Done => format!("Done: {done} sets in {seconds:.1} s; {undecided} undecided."),
        Stage::Cancelled => format!("Cancelled after {done} of {wanted} sets; {undecided} undecided."),
        Stage::Running | Stage::Failed(_) => String::new(),
    };
    html! {
        <div class="bar progress">
            if *stage == Stage::Running {
                <progress aria-label="Sets tested" max={sets_wanted.to_string()} value={sets_done.to_string()} />
                <span>{time_left(progress, seconds)}</span>
                <button onclick={cancel.reform(|_| ())}>{"Cancel"}</button>
            }
            if let Stage::Failed(error) = stage { <span class="problem" role="alert">{error.to_string()}</span> }
            <span role="status">{summary}</span>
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
