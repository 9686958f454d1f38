//! A future that belongs to a component.

use std::cell::RefCell;
use std::rc::Rc;

use futures::future::{AbortHandle, LocalBoxFuture, abortable};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

/// Runs one future at a time. A new one, or the component's end, drops the old one.
#[derive(Clone, Default)]
pub struct Task {
    running: Rc<RefCell<Option<AbortHandle>>>,
}

impl Task {
    pub fn run(&self, future: impl Future<Output = ()> + 'static) {
        self.run_boxed(Box::pin(future));
    }

    /// This is not generic, so that it is compiled only once.
    fn run_boxed(&self, future: LocalBoxFuture<'static, ()>) {
        self.cancel();
        let (future, handle) = abortable(future);
        self.running.replace(Some(handle));
        spawn_local(async move {
            // The only error is that it was cancelled.
            let _ = future.await;
        });
    }

    pub fn cancel(&self) {
        if let Some(handle) = self.running.take() {
            handle.abort();
        }
    }
}

#[hook]
pub fn use_task() -> Task {
    let task = use_memo((), |()| Task::default());
    let cancel_on_unmount = {
        let task = task.clone();
        move || task.cancel()
    };
    use_effect_with((), move |()| cancel_on_unmount);
    Task::clone(&task)
}
