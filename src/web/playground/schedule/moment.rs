//! At the playhead: the running job, the wait queue, and why.

use std::rc::Rc;

use yew::prelude::*;

use super::Lane;
use crate::schedule::{Instant, Job};
use crate::session::{Checked, narrate};
use crate::web::widgets::task_name;

const MOST_QUEUED: usize = 5;

#[derive(PartialEq, Properties)]
pub struct MomentProps {
    pub checked: Rc<Checked>,
    pub lane: Lane,
    pub at: Instant,
    /// While playing, a screen reader could not keep up.
    pub speaks: bool,
}

#[component]
pub fn Moment(
    MomentProps { checked, lane: Lane { subject, timeline, .. }, at, speaks }: &MomentProps,
) -> Html {
    // What happens at the very end is not recorded.
    let ended = at.0 >= timeline.schedule.until;
    let decision = timeline.last_decision(*at).filter(|_| !ended);
    let running = decision.and_then(|decision| decision.after).map(|job| timeline.schedule.job(job));
    let paying = running.is_some() && timeline.slice_from(at.0).is_some_and(|slice| slice.is_delay);
    let (queue, length) = timeline.queue(*at, MOST_QUEUED);
    let job = |job: &Job| {
        let due = format!(" due {}", checked.time(job.deadline));
        html! { <span class="job">{task_name(job.task, &checked.names[job.task])}<span class="muted">{due}</span></span> }
    };
    let sentence = match decision {
        Some(decision) => narrate::decision(checked, subject, timeline, decision),
        None if ended => "The schedule ends here.".into(),
        None => "No job has been released yet.".into(),
    };
    html! {
        <div class="moment">
            <p class="bar queue">
                if !ended {
                    <b>{"Running"}</b>{running.map_or("idle".into(), job)}
                    if paying { <span>{"paying its delay"}</span> }
                    <b>{"Wait queue"}</b>{for queue.iter().map(job)}
                    if length == 0 { <span>{"empty"}</span> }
                    if length > queue.len() { <span>{format!("and {} more", length - queue.len())}</span> }
                }
            </p>
            <p aria-live={if *speaks { "polite" } else { "off" }}>
                if let Some(miss) = narrate::misses(checked, timeline, at.0) { <span class="badge fails">{"✕ "}{miss}</span>{" "} }
                {sentence}
            </p>
        </div>
    }
}
