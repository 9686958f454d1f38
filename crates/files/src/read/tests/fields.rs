//! The table reader follows the declarations of a task's fields.

use cpedf_core::model::{Document, Field};

use super::*;

#[test]
fn every_declared_field_comes_back_from_our_csv_and_our_json() {
    let mut document = Document::from_tuples(1, &[(4, 1, 4), (5, 1, 5)]);
    for (value, field) in (10u64..).zip(Field::all()) {
        field.set(&mut document.tasks[0], value.into());
    }
    for text in [crate::write::csv(&document), serde_json::to_string(&document).unwrap()] {
        assert_eq!(warns(text, &[]).document, document);
    }
}

#[test]
fn the_preview_offers_every_field_in_a_fixed_order() {
    for field in Field::all() {
        assert!(Column::all().contains(&Column::Field(field)));
    }
    let labels = Vec::from_iter(Column::all().into_iter().map(Column::label)).join(", ");
    let first_labels = "not used, name, period T, WCET C, deadline D, offset, priority, may preempt X, delay";
    assert!(labels.starts_with(first_labels), "{labels}");
}
