//! Lets a component skip rendering although its parent builds a new handler each time.

use yew::prelude::*;

/// A callback that stays equal to itself, and runs the `handler` of the latest render.
#[hook]
pub fn use_latest<Input>(handler: Callback<Input>) -> Callback<Input>
where
    Input: 'static,
{
    let latest = use_mut_ref(Callback::noop);
    latest.replace(handler);
    use_callback((), move |input, ()| {
        let handler = latest.borrow().clone();
        handler.emit(input);
    })
}
