//! The keys that say how a task set is being looked at.

use std::rc::Rc;

use cpedf_charts::Projection;
use cpedf_core::model::limits::MAX_TASKS;
use cpedf_core::model::{Decimal, Error, Pattern};
use cpedf_core::schedule::NthJob;
use cpedf_files::link::{Fragment, Parameters, pattern_entry, read_bit, read_pattern};

use super::{names, ordinal, read_names, read_ordinal};
use crate::{Playhead, ScheduleView, Span, TestView, Viewpoint};

pub(super) fn read(given: &mut Parameters) -> Result<Viewpoint, Error> {
    let replay = given.take_text("replay")?.map(|text| read_pattern(&text, MAX_TASKS)).transpose()?;
    let rank = given.take_number("rank")?;
    Ok(Viewpoint {
        hidden: given.take_parsed("hide", read_names)?,
        window: given.take_parsed("window", read_bit)?,
        extras: given.take_parsed("show", read_names)?.unwrap_or_default(),
        stepper: given.take_number("stepper")?.map(|step| step.saturating_sub(1)),
        replay: replay.filter(Pattern::is_custom).map(Rc::new),
        test: TestView {
            l: given.take_time("l")?,
            b: given.take_time("b")?,
            projection: given.take_parsed("plot", read_projection)?.unwrap_or_default(),
            lengths: given.take_parsed("lengths", read_span)?,
            task: given.take_parsed("task", read_ordinal)?,
        },
        schedule: ScheduleView {
            playhead: given.take_time("t")?.map(|time| Playhead { time, rank }),
            times: given.take_parsed("times", read_span)?,
            job: given.take_parsed("job", read_job)?,
            page_of_rows: given.take_parsed("rows", read_ordinal)?.unwrap_or(0),
        },
    })
}

/// Every field is named here, so that a new one does not compile until it travels in the link.
pub(super) fn write(fragment: &mut Fragment, viewpoint: &Viewpoint) {
    let Viewpoint { hidden, window, extras, stepper, replay, test, schedule } = viewpoint;
    let TestView { l, b, projection, lengths, task } = *test;
    let ScheduleView { playhead, times, job, page_of_rows } = *schedule;
    // The demand chart reaches further than a link can be read.
    let readable = |time: Option<Decimal>| time.filter(|time| time.is_within_limits());
    let span =
        |span: Option<Span>| Some(format!("{},{}", readable(Some(span?.from))?, readable(Some(span?.to))?));

    fragment.put_if_some("hide", hidden.as_deref().map(names));
    fragment.put_if_some("window", window.map(u8::from));
    fragment.put_if_some("l", readable(l));
    fragment.put_if_some("b", readable(b));
    fragment.put_if_some("t", readable(playhead.map(|playhead| playhead.time)));
    fragment.put_if_some("stepper", stepper.map(|step| step.saturating_add(1)));
    fragment.put_if_some("rank", playhead.and_then(|playhead| playhead.rank));
    fragment.put_if_some("show", (!extras.is_empty()).then(|| names(extras)));
    fragment.put_if_some("task", task.map(ordinal));
    fragment.put_if_some("plot", (projection != Projection::default()).then(|| projection_key(projection)));
    fragment.put_if_some("lengths", span(lengths));
    fragment.put_if_some("times", span(times));
    fragment.put_if_some("job", job.map(|job| format!("{},{}", ordinal(job.task), ordinal(job.nth))));
    fragment.put_if_some("rows", (page_of_rows > 0).then(|| ordinal(page_of_rows)));
    fragment.put_if_some("replay", replay.as_deref().and_then(pattern_entry));
}

fn projection_key(projection: Projection) -> &'static str {
    match projection {
        Projection::Stack => "stack",
        Projection::Slack => "slack",
        Projection::Logarithmic => "log",
    }
}

fn read_projection(key: &str) -> Option<Projection> {
    let all = [Projection::Stack, Projection::Slack, Projection::Logarithmic];
    all.into_iter().find(|&projection| projection_key(projection) == key)
}

fn read_span(text: &str) -> Option<Span> {
    let (from, to) = text.split_once(',')?;
    let span = Span { from: Decimal::read(from).ok()?, to: Decimal::read(to).ok()? };
    (span.from <= span.to).then_some(span)
}

fn read_job(text: &str) -> Option<NthJob> {
    let (task, nth) = text.split_once(',')?;
    Some(NthJob { task: read_ordinal(task)?, nth: read_ordinal(nth)? })
}
