//! One row of a table.

pub struct TableRow {
    /// Where a message sends the user: "Row 3".
    pub place: String,
    /// Its number in the file. The numbers of a table's rows jump where the file has blank rows.
    pub number: usize,
    pub cells: Vec<String>,
}

impl TableRow {
    pub fn new(number: usize, cells: Vec<String>) -> Self {
        Self { place: format!("Row {number}"), number, cells }
    }

    /// The cell's text, trimmed. It is empty past the end of the row.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell.trim())
    }

    /// Whether the cell is neither blank nor a dash.
    pub(super) fn has_value(&self, column: usize) -> bool {
        !matches!(self.cell(column), "" | "-" | "--" | "---" | "–" | "—")
    }
}
