//! Parts that more than one view uses.

mod brush;
mod canvas;
mod forms;
mod layout;
mod plot;
mod status;
mod unchanged;

pub use canvas::{Canvas, Drawing, Legend, png, use_drawing};
pub use forms::{Select, checkbox, text_field};
pub use layout::{Dialog, Fold, pager, table, task_name};
pub use plot::{Gesture, Plot, ViewChange, use_view_buttons};
pub use status::{verdict_badge, work_status};
pub use unchanged::{memo_html, use_latest};
