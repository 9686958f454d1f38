//! Task names in table cells. A leading apostrophe marks a name that must be taken as it stands.

/// The cell for `name`, which a spreadsheet will not run as a formula and our reader will not trim or skip.
pub fn encode(name: &str) -> String {
    if needs_mark(name) { format!("'{name}") } else { name.to_owned() }
}

/// The name in `cell`, or `None` if the cell is blank.
pub fn decode(cell: &str) -> Option<&str> {
    let marked = cell.strip_prefix('\'').filter(|name| needs_mark(name));
    marked.or(Some(cell.trim()).filter(|name| !name.is_empty()))
}

/// Whether `cell` labels a row that sums up a table.
pub fn is_summary(cell: &str) -> bool {
    const LABELS: [&str; 8] =
        ["total", "totals", "sum", "summe", "average", "utilization", "utilisation", "hyperperiod"];
    let label = cell.trim().trim_end_matches(':');
    LABELS.iter().any(|known| label.eq_ignore_ascii_case(known))
}

fn needs_mark(name: &str) -> bool {
    name.is_empty() || name.starts_with(['=', '+', '-', '@', '\'']) || name.trim() != name || is_summary(name)
}
