//! The answer to a question: at once if that is quick, and else from a worker.

use std::rc::Rc;

use cpedf_core::model::Error;
use cpedf_session::questions::Question;
use gloo_timers::future::TimeoutFuture;
use yew::prelude::*;

use super::{ask, use_task};

/// A drag asks anew on every frame, and starting a worker for each would waste them all.
/// This is longer than a frame of the largest table, which starting workers would slow down further.
const SETTLE_MS: u32 = 150;

#[derive(Clone, Debug, PartialEq)]
pub enum Status {
    Settled,
    /// With the fraction of the work budget that is spent.
    Working(f64),
    Cancelled,
    Failed(Error),
}

#[derive(PartialEq)]
pub struct Asked<A> {
    /// Always to the current question.
    pub answer: Option<Rc<A>>,
    /// Until then, as far as the quick try got: true, but with parts undecided.
    pub partial: Option<Rc<A>>,
    pub status: Status,
    /// Cancels the work, or starts it again.
    pub toggle: Callback<()>,
}

impl<A> Clone for Asked<A> {
    fn clone(&self) -> Self {
        Self {
            answer: self.answer.clone(),
            partial: self.partial.clone(),
            status: self.status.clone(),
            toggle: self.toggle.clone(),
        }
    }
}

/// Equal to itself alone. A bare address would not do: once freed, it is used again.
struct Same<T>(Rc<T>);

impl<T> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[hook]
pub fn use_answer<Q>(question: Option<Q>) -> Asked<Q::Answer>
where
    Q: Question,
{
    let task = use_task();
    let asked = use_memo(question, |question| {
        let (whole, partial) = match question.as_ref().and_then(|question| question.attempt(Q::QUICK_TRY)) {
            Some((answer, true)) => (Some(answer.map(Rc::new)), None),
            cut_short => (None, cut_short.and_then(|tried| tried.0.ok()).map(Rc::new)),
        };
        (question.clone(), whole, partial)
    });
    // Each report carries its question, so a late one cannot pass for the answer to a newer one.
    let report = use_state(|| None);
    let post = callback!([asked, report] move |news| report.set(Some((asked.clone(), news))));
    let start = callback!([asked, task, post] move |()| {
        let (Some(question), None) = (asked.0.clone(), &asked.1) else { return task.cancel() };
        let post = post.clone();
        task.run(async move {
            TimeoutFuture::new(SETTLE_MS).await;
            let answer = match question.attempt(Q::RESTING_TRY) {
                Some((answer, true)) => answer,
                _ => ask(&question, &|fraction| post.emit(Err(Status::Working(fraction)))).await,
            };
            post.emit(answer.map(Rc::new).map_err(Status::Failed));
        });
    });
    let start_now = start.clone();
    use_effect_with(Same(asked.clone()), move |_| start_now.emit(()));

    let news = match (&*asked, &*report) {
        ((None, ..), _) => Err(Status::Settled),
        ((_, Some(quick), _), _) => quick.clone().map_err(Status::Failed),
        (_, Some((about, news))) if Rc::ptr_eq(about, &asked) => news.clone(),
        _ => Err(Status::Working(0.0)),
    };
    let working = matches!(news, Err(Status::Working(_)));
    let toggle = Callback::from(move |()| {
        task.cancel();
        post.emit(Err(if working { Status::Cancelled } else { Status::Working(0.0) }));
        if !working {
            start.emit(());
        }
    });
    Asked {
        partial: asked.2.clone().filter(|_| news.is_err()),
        answer: news.clone().ok(),
        status: news.err().unwrap_or(Status::Settled),
        toggle,
    }
}
