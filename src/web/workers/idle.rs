//! Workers that have answered, and wait for another request. Starting one takes far longer than most requests do.

use std::cell::RefCell;

use super::remote::{Program, Remote};

thread_local!(static IDLE: RefCell<Vec<Remote>> = RefCell::default());

/// Of the idle workers that run `program`, the one that was used last.
pub fn take(program: Program) -> Option<Remote> {
    IDLE.with_borrow_mut(|idle| {
        let position = idle.iter().rposition(|remote| remote.program == program)?;
        Some(idle.remove(position))
    })
}

pub fn put_back(remote: Remote) {
    IDLE.with_borrow_mut(|idle| idle.push(remote));
}
