//! A run in the workers, with its progress and Cancel.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use cpedf_core::experiment::{Study, StudyProgress};
use cpedf_core::model::Error;
use cpedf_session::questions::Question;
use yew::prelude::*;

use super::parts::thousands;
use crate::web::browser::dom::now_ms;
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

/// A snapshot with the settings of its run. Those may be out of date for one render, until the next run starts.
struct Published<Settings, S> {
    settings: Settings,
    snapshot: Snapshot<S>,
}

pub struct StudyRun<S> {
    /// The counts so far, always for the current settings; or what is wrong with those.
    pub study: Result<Rc<S>, Error>,
    pub status: Html,
    pub restart: Callback<()>,
}

/// Starts anew whenever `settings` change. `prepare` checks them, and gives a study with nothing counted.
#[hook]
pub fn use_run<Settings, S>(settings: Settings, prepare: fn(&Settings) -> Result<S, Error>) -> StudyRun<S>
where
    Settings: Clone + PartialEq + 'static,
    S: Study<Batch: Question<Answer = S::Part>> + Clone + 'static,
{
    let task = use_task();
    let latest = use_state(|| None::<Published<Settings, S>>);
    let prepared = use_memo(settings.clone(), |settings| prepare(settings).map(Rc::new));
    let restart = callback!([task, latest, prepared, settings] move |()| {
        let Ok(empty) = &*prepared else {
            task.cancel();
            return;
        };
        let latest = latest.setter();
        let settings = settings.clone();
        let publish = move |snapshot| latest.set(Some(Published { settings: settings.clone(), snapshot }));
        task.run(execute(empty.clone(), publish));
    });
    let start = restart.clone();
    use_effect_with(settings.clone(), move |_| start.emit(()));

    let empty = match &*prepared {
        Ok(empty) => empty,
        Err(error) => return StudyRun { study: Err(error.clone()), status: Html::default(), restart },
    };
    let snapshot = match &*latest {
        Some(published) if published.settings == settings => published.snapshot.clone(),
        _ => Snapshot { study: empty.clone(), stage: Stage::Running, seconds: 0.0 },
    };
    let cancel = callback!([snapshot] move |_| {
        task.cancel();
        let snapshot = Snapshot { stage: Stage::Cancelled, ..snapshot.clone() };
        latest.set(Some(Published { settings: settings.clone(), snapshot }));
    });
    let status = status(&snapshot.stage, snapshot.study.progress(), snapshot.seconds, cancel);
    StudyRun { study: Ok(snapshot.study), status, restart }
}

/// Runs every batch. It publishes a snapshot at the start, now and then on the way, and at the end.
async fn execute<S>(empty: Rc<S>, publish: impl Fn(Snapshot<S>))
where
    S: Study<Batch: Question<Answer = S::Part>> + Clone,
{
    let batches = empty.batches();
    let study = RefCell::new(empty);
    let started_ms = now_ms();
    let last_shown_ms = Cell::new(started_ms);
    let show = |stage| {
        last_shown_ms.set(now_ms());
        let study = study.borrow().clone();
        let seconds = (last_shown_ms.get() - started_ms) / 1000.0;
        publish(Snapshot { study, stage, seconds });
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
