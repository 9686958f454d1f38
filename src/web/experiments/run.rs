//! One run of all four panels, with its progress.

use std::{cell::RefCell, rc::Rc};

use yew::prelude::*;

use crate::experiment::{Batch, Experiment, Kind, MODELS, PANELS, Results, Tally};
use crate::model::Error;
use crate::web::browser::dom::now_ms;
use crate::web::workers::{run_batches, use_task};

/// Drawing more often than this would take time from the workers.
const REDRAW_MS: f64 = 200.0;

#[derive(Clone, Copy, PartialEq)]
pub struct Settings {
    pub sets: u32,
    pub seed: u32,
}

#[derive(Clone, Default, PartialEq)]
enum State {
    #[default]
    Running,
    Done,
    Cancelled,
    Failed(Error),
}

#[derive(Clone, Default)]
pub struct Run {
    pub results: Rc<Results>,
    state: State,
    wanted: u64,
    seconds: f64,
}

async fn execute(settings: Settings, publish: impl Fn(Run)) {
    let wanted = u64::from(settings.sets) * u64::from(MODELS) * PANELS.len() as u64;
    let (run, started, drawn) = (RefCell::new(Run { wanted, ..Run::default() }), now_ms(), RefCell::new(0.0));
    publish(run.borrow().clone());
    let on_tally = |batch: Batch, tally: Tally| {
        let mut run = run.borrow_mut();
        let panel =
            PANELS.iter().position(|&panel| panel == (batch.experiment.deadlines, batch.experiment.periods));
        Rc::make_mut(&mut run.results).0[panel.unwrap_or(0)].merge(&tally);
        run.seconds = (now_ms() - started) / 1000.0;
        if now_ms() - *drawn.borrow() >= REDRAW_MS {
            drawn.replace(now_ms());
            publish(run.clone());
        }
    };
    let outcome = async {
        let mut panels = Vec::new();
        for (deadlines, periods) in PANELS {
            panels.push(Experiment::new(deadlines, periods, settings.sets, settings.seed).batches()?);
        }
        // All panels fill in together.
        let batches =
            (0..panels[0].len()).flat_map(|index| panels.iter().map(move |panel| panel[index])).collect();
        run_batches(batches, &on_tally).await
    };
    let state = outcome.await.map_or_else(State::Failed, |()| State::Done);
    publish(Run { state, ..run.take() });
}

/// The run, and callbacks to start and to cancel one.
#[hook]
pub fn use_run() -> (Run, Callback<Settings>, Callback<()>) {
    let (task, run) = (use_task(), use_state(Run::default));
    let start = callback!([task, run] move |settings| {
        let publish = run.setter();
        task.run(execute(settings, move |run| publish.set(run)));
    });
    let cancel = callback!([run] move |()| {
        task.cancel();
        run.set(Run { state: State::Cancelled, ..(*run).clone() });
    });
    ((*run).clone(), start, cancel)
}

impl Run {
    pub fn status(&self, cancel: &Callback<()>) -> Html {
        let total = |count: &dyn Fn(&Tally) -> u32| {
            self.results.0.iter().map(|tally| u64::from(count(tally))).sum::<u64>()
        };
        let done = total(&|tally| tally.sets);
        let undecided = total(&|tally| {
            tally.skipped
                + tally.columns.iter().map(|column| column.found[Kind::Undecided as usize].count).sum::<u32>()
        });
        let text = match &self.state {
            State::Running => {
                let left = (done > 0).then(|| self.seconds * (self.wanted - done) as f64 / done as f64);
                return html! {
                    <span class="bar work">
                        <progress aria-label="Sets tested" max={self.wanted.max(1).to_string()} value={done.to_string()} />
                        {format!("{done} of {} sets", self.wanted)}{left.map(|left| format!(", about {:.0} s left", left.ceil()))}
                        <button type="button" onclick={cancel.reform(|_| ())}>{"Cancel"}</button>
                    </span>
                };
            }
            State::Failed(error) => {
                return html! { <span class="problem" role="alert">{error.to_string()}</span> };
            }
            State::Cancelled => {
                format!("Cancelled after {done} of {} sets; {undecided} undecided.", self.wanted)
            }
            State::Done => format!("Done: {done} sets in {:.1} s; {undecided} undecided.", self.seconds),
        };
        html! { <span role="status">{text}</span> }
    }
}
