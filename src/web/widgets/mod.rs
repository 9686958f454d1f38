//! Parts that more than one view uses.

mod brush;
mod canvas;
mod forms;
mod latest;
mod layout;
mod maths;
mod menu;
mod plot;
mod status;
mod view_buttons;

pub use canvas::{Canvas, Drawing, Legend, png, use_drawing};
pub use forms::{Select, checkbox, text_field};
pub use latest::use_latest;
pub use layout::{Dialog, Fold, pager, table, task_name};
pub use maths::maths;
pub use menu::Menu;
pub use plot::{Gesture, Plot, ViewChange};
pub use status::{verdict_badge, work_status};
pub use view_buttons::ViewButtons;
