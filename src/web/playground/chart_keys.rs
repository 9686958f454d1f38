//! Ways to reach each chart in a few keys, past the table and the controls.

use yew::prelude::*;

use crate::web::browser::dom;
use crate::web::browser::keys::use_shortcuts;

// The ids of the elements that take the focus.
pub const TEST_ID: &str = "test-chart";
pub const WINDOW_ID: &str = "window-chart";
pub const SCHEDULE_ID: &str = "schedule-chart";

fn focus_test() -> bool {
    dom::focus(TEST_ID)
}

/// The window takes the schedule's place while it is open.
fn focus_schedule() -> bool {
    dom::focus(SCHEDULE_ID) || dom::focus(WINDOW_ID)
}

#[hook]
pub fn use_chart_keys() {
    use_shortcuts(Callback::from(|key: String| match key.as_str() {
        "l" => focus_test(),
        "g" => focus_schedule(),
        _ => false,
    }));
}

/// The first two Tab stops of the page. They are seen only while they have the focus.
#[component]
pub fn SkipLinks() -> Html {
    html! {
        <>
            <button class="skip" onclick={|_| _ = focus_test()}>{"Skip to the test"}</button>
            <button class="skip" onclick={|_| _ = focus_schedule()}>{"Skip to the schedule"}</button>
        </>
    }
}
