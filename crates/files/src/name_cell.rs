//! Task names in table cells. A leading apostrophe marks a name that must be taken as it stands.

/// The cell for `name`, which a spreadsheet will not run as a formula and our reader will not trim or skip.
pub fn encode(name: &str) -> String {
    if needs_mark(name) { format!("'{name}") } else { name.to_owned() }
}

/// The name in `cell`, or `None` if the cell is blank.
#[cfg(feature = "read")]
pub fn decode(cell: &str) -> Option<&str> {
    if let Some(name) = cell.strip_prefix('\'')
        && needs_mark(name)
    {
        return Some(name);
    }
    let name = cell.trim();
    if name.is_empty() { None } else { Some(name) }
}

/// Whether `cell` labels a row that sums up a table.
pub fn is_summary(cell: &str) -> bool {
    const LABELS: [&str; 8] =
        ["total", "totals", "sum", "summe", "average", "utilization", "utilisation", "hyperperiod"];
    let label = cell.trim().trim_end_matches(':');
    LABELS.iter().any(|known| label.eq_ignore_ascii_case(known))
}

fn needs_mark(name: &str) -> bool {
    let looks_like_formula = name.starts_with(['=', '+', '-', '@']);
    let looks_marked = name.starts_with('\'');
    let would_be_trimmed = name.trim() != name;
    name.is_empty() || looks_like_formula || looks_marked || would_be_trimmed || is_summary(name)
}
