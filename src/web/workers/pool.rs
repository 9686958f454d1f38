//! Spreads an experiment's batches over several workers.

use std::cell::RefCell;

use cpedf_core::model::Error;
use cpedf_session::questions::Question;
use futures::future::try_join_all;

use super::ask;
use crate::web::browser::dom;

const MOST_WORKERS: usize = 8;

/// Hands over each answer as it comes in.
pub async fn run_batches<Q: Question>(
    batches: Vec<Q>,
    on_answer: &dyn Fn(&Q, Q::Answer),
) -> Result<(), Error> {
    let waiting = RefCell::new(batches.iter());
    let next = || waiting.borrow_mut().next();
    let workers = (dom::window().navigator().hardware_concurrency() as usize).clamp(1, MOST_WORKERS);
    let loops = (0..workers).map(|_| async {
        while let Some(batch) = next() {
            on_answer(batch, ask(batch, &|_| ()).await?);
        }
        Ok(())
    });
    try_join_all(loops).await.map(drop)
}
