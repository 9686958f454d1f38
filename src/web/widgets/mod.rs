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
pub use forms::{Select, checkbox, text_field};
pub use latest::use_latest;
pub use layout::{Dialog, Fold, pager, table, task_name, use_pager};
pub use legend::Legend;
pub use maths::maths;
pub use menu::{Menu, use_menu};
pub use plot::{Gesture, Plot};
pub use status::{verdict_badge, work_status};
pub use view::{ViewChange, view_buttons};
