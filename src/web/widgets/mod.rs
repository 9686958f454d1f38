//! Parts that more than one view uses.

mod brush;
mod canvas;
mod forms;
mod latest;
mod layout;
mod legend;
mod maths;
mod menu;
mod plot;
mod status;
mod view;

pub use canvas::{Canvas, Drawing, png, use_drawing};
pub use forms::{Select, checkbox, text_field, with_choice};
pub use latest::use_latest;
pub use layout::{Dialog, Fold, pager, table, task_name};
pub use legend::Legend;
pub use maths::maths;
pub use menu::Menu;
pub use plot::{Gesture, Plot};
pub use status::{verdict_badge, work_status};
pub use view::{ViewButtons, ViewChange};
