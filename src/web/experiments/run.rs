//! A run in the workers, with its progress and Cancel.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use cpedf_core::experiment::{Progress, Study};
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

#[derive(Clone)]
struct Snapshot<S> {
    study: Rc<S>,
    stage: Stage,
    seconds: f64,
}

pub struct Run<S> {
    /// The counts so far, always for the current settings; or what is wrong with those.
    pub study: Result<Rc<S>, Error>,
    pub status: Html,
    pub restart: Callback<()>,
}

async fn execute<S>(empty: Rc<S>, publish: impl Fn(Snapshot<S>))
where
    S: Study<Batch: Question<Answer = S::Part>> + Clone,
{
    let (batches, started) = (empty.batches(), now_ms());
    let (study, drawn) = (RefCell::new(empty), Cell::new(started));
    let show = |stage| {
        drawn.set(now_ms());
        let study = study.borrow().clone();
        publish(Snapshot { study, stage, seconds: (drawn.get() - started) / 1000.0 });
    };
    show(Stage::Running);
    let on_answer = |batch: &S::Batch, part| {
        Rc::make_mut(&mut study.borrow_mut()).add(batch, part);
        if now_ms() - drawn.get() >= REDRAW_MS {
            show(Stage::Running);
        }
    };
    show(run_batches(batches, &on_answer).await.map_or_else(Stage::Failed, |()| Stage::Done));
}

/// Starts anew whenever `settings` change. `prepare` checks them, and gives a study with nothing counted.
#[hook]
pub fn use_run<K, S>(settings: K, prepare: fn(&K) -> Result<S, Error>) -> Run<S>
where
    K: Clone + PartialEq + 'static,
    S: Study<Batch: Question<Answer = S::Part>> + Clone + 'static,
{
    let (task, latest) = (use_task(), use_state(|| None::<(K, Snapshot<S>)>));
    let empty = use_memo(settings.clone(), |settings| prepare(settings).map(Rc::new));
    let restart = callback!([task, latest, empty, settings] move |()| {
        let Ok(empty) = &*empty else { return task.cancel() };
        let (latest, settings) = (latest.setter(), settings.clone());
        task.run(execute(empty.clone(), move |snapshot| latest.set(Some((settings.clone(), snapshot)))));
    });
    let start = restart.clone();
    use_effect_with(settings.clone(), move |_| start.emit(()));

    let snapshot = match (&*latest, &*empty) {
        (_, Err(error)) => return Run { study: Err(error.clone()), status: Html::default(), restart },
        (Some((about, snapshot)), _) if *about == settings => snapshot.clone(),
        (_, Ok(empty)) => Snapshot { study: empty.clone(), stage: Stage::Running, seconds: 0.0 },
    };
    let cancel = callback!([snapshot] move |_| {
        task.cancel();
        latest.set(Some((settings.clone(), Snapshot { stage: Stage::Cancelled, ..snapshot.clone() })));
    });
    let status = status(&snapshot.stage, snapshot.study.progress(), snapshot.seconds, cancel);
    Run { study: Ok(snapshot.study), status, restart }
}

fn status(stage: &Stage, progress: Progress, seconds: f64, cancel: Callback<MouseEvent>) -> Html {
    let Progress { done, wanted, undecided } = progress;
    let left = (done > 0).then(|| (seconds * (wanted - done) as f64 / done as f64).ceil());
    let (so_far, undecided) = (thousands(done), thousands(undecided));
    let outcome = match stage {
        Stage::Done => format!("Done: {so_far} sets in {seconds:.1} s; {undecided} undecided."),
        Stage::Cancelled => {
            format!("Cancelled after {so_far} of {} sets; {undecided} undecided.", thousands(wanted))
        }
        _ => String::new(),
    };
    html! {
        <div class="bar progress">
            if *stage == Stage::Running {
                <progress aria-label="Sets tested" max={wanted.to_string()} value={done.to_string()} />
                <span>{left.map_or("Starting".into(), |left| format!("About {left} s left"))}</span>
                <button onclick={cancel}>{"Cancel"}</button>
            }
            if let Stage::Failed(error) = stage { <span class="problem" role="alert">{error.to_string()}</span> }
            <span role="status">{outcome}</span>
        </div>
    }
}
