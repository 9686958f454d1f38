//! At the playhead: what the dispatcher did and why, and who waits.

use std::rc::Rc;

use cpedf_core::evaluation::Run;
use cpedf_core::schedule::{Instant, Job, Timeline};
use cpedf_editor::ValidDraft;
use cpedf_sentences::{naming, narrate};
use yew::prelude::*;

use crate::web::widgets::task_name;

const MOST_QUEUED: usize = 4;

#[derive(PartialEq, Properties)]
pub struct MomentProps {
    pub valid: Rc<ValidDraft>,
    pub run: Run,
    pub at: Instant,
    /// Whether a screen reader reads each sentence. While the schedule plays, it could not keep up.
    pub speaks: bool,
    /// Whether this is the only run on show. One among others has its title, and no room for the queue.
    pub alone: bool,
}

#[component]
pub fn Moment(MomentProps { valid, run, at, speaks, alone }: &MomentProps) -> Html {
    let timeline = &run.timeline;
    // What happens at the very end is not recorded.
    let ended = at.time >= timeline.schedule.until;
    let sentence = if ended { "The schedule ends here.".into() } else { narrate::latest(valid, run, *at) };
    let miss = narrate::misses(valid, timeline, at.time);
    let outcome = match timeline.first_miss() {
        Some(miss) => {
            html! { <span class="badge fails">{format!("✕ misses at {}", valid.spoken(miss.deadline))}</span> }
        }
        None => html! { <span>{"no miss here"}</span> },
    };
    html! {
        <div class="moment">
            if !alone { <h3>{naming::run_title(valid, &run.assessment)}{" "}{outcome}</h3> }
            <p class="sentence" aria-live={if *speaks { "polite" } else { "off" }}>
                if let Some(miss) = miss { <span class="badge fails">{"✕ "}{miss}</span>{" "} }
                {sentence}
            </p>
            if *alone { <p class="queue">if !ended { {queue(valid, timeline, *at)} }</p> }
        </div>
    }
}

fn queue(valid: &ValidDraft, timeline: &Timeline, at: Instant) -> Html {
    let running_id = timeline.last_decision(at).and_then(|decision| decision.after);
    let running = running_id.map(|id| timeline.schedule.job(id));
    let paying = running.is_some() && timeline.slice_from(at.time).is_some_and(|slice| slice.is_delay);
    let queue = timeline.queue(at, MOST_QUEUED);
    let job = |job: &Job| {
        html! { <span class="job">{task_name(job.task, &valid.names[job.task])}<span class="due">{format!(" due {}", valid.time(job.deadline))}</span></span> }
    };
    html! {
        <>
            <b>{"Running"}</b>{running.as_ref().map_or(html! { <span>{"nothing"}</span> }, job)}
            if paying { <span class="paying">{"paying its delay"}</span> }
            <b>{"Waiting"}</b>{for queue.front.iter().map(job)}
            if queue.length == 0 { <span>{"nothing"}</span> }
            if queue.length > queue.front.len() { <span>{format!("and {} more", queue.length - queue.front.len())}</span> }
        </>
    }
}
