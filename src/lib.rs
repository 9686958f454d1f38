//! Controlled-preemption EDF (Lee and Shin, IEEE Trans. Computers 63(5), 2014).

// Much of the crate serves the page alone; the wasm32 build is the one that finds dead code.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]

mod model;

pub use model::{Decimal, Document, Error, Pattern, Release, Task, TaskSet};
