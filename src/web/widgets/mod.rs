//! Parts that more than one view uses.

mod canvas;
mod forms;
mod layout;
mod plot;
mod status;

pub use canvas::{Canvas, Drawing, Legend, png, use_drawing};
pub use forms::{Select, checkbox, text_field};
pub use layout::{Dialog, Fold, pager, table, task_name};
pub use plot::{Gesture, Plot, ViewChange, view_buttons};
pub use status::{verdict_badge, work_status};
