//! Spreads an experiment's batches over several workers.

use std::cell::RefCell;

use cpedf_core::model::Error;
use cpedf_session::questions::Question;
use futures::future::try_join_all;

use super::ask;
use crate::web::browser::dom;

const MOST_WORKERS: usize = 8;

/// Hands over each answer as it comes in. The first error cancels the rest.
pub async fn run_batches<Q: Question>(
    batches: Vec<Q>,
    on_answer: &dyn Fn(&Q, Q::Answer),
) -> Result<(), Error> {
    let waiting = RefCell::new(batches.iter());
    let take_batch = || waiting.borrow_mut().next();
    let keep_a_worker_busy = async || -> Result<(), Error> {
        while let Some(batch) = take_batch() {
            let answer = ask(batch, &|_| ()).await?;
            on_answer(batch, answer);
        }
        Ok(())
    };
    let cores = dom::window().navigator().hardware_concurrency() as usize;
    let workers = cores.clamp(1, MOST_WORKERS);
    try_join_all((0..workers).map(|_| keep_a_worker_busy())).await?;
    Ok(())
}
