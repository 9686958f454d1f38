//! The words with which the task table presents each field.

use cpedf_core::model::Field;

/// The few words beneath a column's heading.
pub fn gloss(field: Field) -> &'static str {
    match field {
        Field::Period => "period",
        Field::Wcet => "work",
        Field::Deadline => "deadline",
        Field::Offset => "first job",
        Field::Delay => "its own α",
        Field::Priority => "1 is top",
        Field::Chunk => "longest",
    }
}

/// The label of the switch that adds its column to the table, if there is one.
pub fn switch_label(field: Field) -> Option<&'static str> {
    (field == Field::Delay).then_some("Delay per task")
}
