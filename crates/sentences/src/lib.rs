//! What the page says about a task set: its answer, the reasons for it, and the story of its schedule.

pub mod explain;
pub mod headline;
pub mod naming;
pub mod narrate;
#[cfg(test)]
mod tests;
pub mod window;
pub mod working;
