//! A future that belongs to a component.

use std::cell::RefCell;
use std::rc::Rc;

use futures::future::{AbortHandle, LocalBoxFuture, abortable};
use yew::prelude::*;

/// Runs one future at a time. A new one, or the component's end, drops the old one.
#[derive(Clone, Default)]
pub struct Task(Rc<RefCell<Option<AbortHandle>>>);

impl Task {
    pub fn run(&self, future: impl Future<Output = ()> + 'static) {
        self.run_boxed(Box::pin(future));
    }

    fn run_boxed(&self, future: LocalBoxFuture<'static, ()>) {
        self.cancel();
        let (future, handle) = abortable(future);
        self.0.replace(Some(handle));
        wasm_bindgen_futures::spawn_local(async move { future.await.unwrap_or_default() });
    }

    pub fn cancel(&self) {
        self.0.take().inspect(AbortHandle::abort);
    }
}

#[hook]
pub fn use_task() -> Task {
    let task = Task::clone(&use_memo((), |()| Task::default()));
    let owned = task.clone();
    use_effect_with((), move |()| move || owned.cancel());
    task
}
