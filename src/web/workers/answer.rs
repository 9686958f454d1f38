//! The answer to a question: at once if that is quick, and else from a worker.
//!
//! A question gets up to three tries, and the first one that finishes gives the answer.
//!
//! 1. The quick try runs while the component renders, so that most answers are there in the same frame.
//! 2. The resting try runs on the page too, but only after the question has stayed the same for a moment.
//! 3. A worker gets the full budget. It reports its progress, and can be cancelled.
//!
//! Each kind of question sets its own budgets for the first two. With a budget of zero, a try does no work.

use std::rc::Rc;

use cpedf_core::model::Error;
use cpedf_session::questions::{Attempt, Question};
use gloo_timers::future::TimeoutFuture;
use yew::prelude::*;

use super::task::Task;
use super::{ask, use_task};

/// How long a question has to stay the same before the slower tries begin. A drag asks anew on every frame, and a
/// worker started for each would be wasted. So this is longer than a frame takes, even with the largest table.
const REST_MS: u32 = 150;

#[derive(Clone, Debug, PartialEq)]
pub enum Status {
    /// The answer is there, or nothing was asked.
    Idle,
    /// With the fraction of the work budget that is spent.
    Working(f64),
    Cancelled,
    Failed(Error),
}

#[derive(PartialEq)]
pub struct Asked<A> {
    /// The answer to the current question, and never to an earlier one.
    pub answer: Option<Rc<A>>,
    /// While there is no answer, what the quick try found. It can be relied on, but parts of it are undecided.
    pub partial: Option<Rc<A>>,
    pub status: Status,
    /// Cancels the work if it is under way, and else starts the slow tries again.
    /// It has no use if the quick try has finished.
    pub toggle: Callback<()>,
}

/// A derived `Clone` would require that the answer can be cloned, although it is behind an `Rc`.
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

#[hook]
pub fn use_answer<Q>(question: Option<Q>) -> Asked<Q::Answer>
where
    Q: Question,
{
    let task = use_task();
    let quick_try = use_memo(question, |question| QuickTry::run(question.as_ref()));
    let news = use_state(|| None);
    let slow_tries = Rc::new(SlowTries { after: quick_try.clone(), task, news: news.setter() });
    use_effect_with(slow_tries.clone(), SlowTries::start);

    let outcome = match (&*quick_try, &*news) {
        (QuickTry::NothingAsked, _) => &Outcome::NoAnswer(Status::Idle),
        (QuickTry::Finished(outcome), _) => outcome,
        (QuickTry::Unfinished { .. }, Some(news)) if Rc::ptr_eq(&news.after, &quick_try) => &news.outcome,
        (QuickTry::Unfinished { .. }, _) => &Outcome::NoAnswer(Status::Working(0.0)),
    };
    let is_working = matches!(outcome, Outcome::NoAnswer(Status::Working(_)));
    let toggle =
        Callback::from(move |()| if is_working { slow_tries.cancel() } else { slow_tries.restart() });
    match outcome {
        Outcome::Answer(answer) => {
            Asked { answer: Some(answer.clone()), partial: None, status: Status::Idle, toggle }
        }
        Outcome::NoAnswer(status) => {
            Asked { answer: None, partial: quick_try.partial(), status: status.clone(), toggle }
        }
    }
}

/// What has come of a question so far.
enum Outcome<A> {
    Answer(Rc<A>),
    NoAnswer(Status),
}

impl<A> Outcome<A> {
    fn of(result: Result<A, Error>) -> Self {
        match result {
            Ok(answer) => Self::Answer(Rc::new(answer)),
            Err(error) => Self::NoAnswer(Status::Failed(error)),
        }
    }
}

/// The first try. It is made once each time that the question changes, so its address tells later news
/// about this question from news about an earlier one.
enum QuickTry<Q: Question> {
    NothingAsked,
    Finished(Outcome<Q::Answer>),
    Unfinished { question: Q, partial: Option<Rc<Q::Answer>> },
}

impl<Q: Question> QuickTry<Q> {
    fn run(question: Option<&Q>) -> Self {
        let Some(question) = question else { return Self::NothingAsked };
        match question.attempt(Q::QUICK_TRY) {
            Attempt::Finished(result) => Self::Finished(Outcome::of(result)),
            Attempt::CutShort(partial) => {
                Self::Unfinished { question: question.clone(), partial: partial.map(Rc::new) }
            }
        }
    }

    fn partial(&self) -> Option<Rc<Q::Answer>> {
        match self {
            Self::Unfinished { partial, .. } => partial.clone(),
            Self::NothingAsked | Self::Finished(_) => None,
        }
    }
}

/// The latest word from the slow tries.
struct News<Q: Question> {
    /// The quick try that they followed, so that old news cannot pass for the answer to a newer question.
    after: Rc<QuickTry<Q>>,
    outcome: Outcome<Q::Answer>,
}

/// The second and third tries, which run between renders and send the component their news.
struct SlowTries<Q: Question> {
    after: Rc<QuickTry<Q>>,
    task: Task,
    news: UseStateSetter<Option<News<Q>>>,
}

/// They are the same if they follow the very same quick try. So they start once for each, and not at every render.
impl<Q: Question> PartialEq for SlowTries<Q> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.after, &other.after)
    }
}

impl<Q: Question> SlowTries<Q> {
    /// Ends the work on any earlier question, and takes up this one if the quick try has left it unfinished.
    fn start(self: &Rc<Self>) {
        let QuickTry::Unfinished { question, .. } = &*self.after else {
            self.task.cancel();
            return;
        };
        let question = question.clone();
        let tries = self.clone();
        self.task.run(async move {
            TimeoutFuture::new(REST_MS).await;
            let result = tries.answer(&question).await;
            tries.tell(Outcome::of(result));
        });
    }

    async fn answer(&self, question: &Q) -> Result<Q::Answer, Error> {
        if let Attempt::Finished(result) = question.attempt(question.resting_try()) {
            return result;
        }
        let on_progress = |spent| self.tell(Outcome::NoAnswer(Status::Working(spent)));
        ask(question, &on_progress).await
    }

    fn cancel(&self) {
        self.task.cancel();
        self.tell(Outcome::NoAnswer(Status::Cancelled));
    }

    fn restart(self: &Rc<Self>) {
        self.tell(Outcome::NoAnswer(Status::Working(0.0)));
        self.start();
    }

    fn tell(&self, outcome: Outcome<Q::Answer>) {
        self.news.set(Some(News { after: self.after.clone(), outcome }));
    }
}
