//! What students are taught and asked: lessons, exercises, and the marking of their homework.

pub mod homework;
pub mod lesson;
