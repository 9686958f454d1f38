//! Task names in table cells. A leading apostrophe escapes a name, which is then taken as it stands.

/// A spreadsheet may be set to split at any of these, and then minds no quotes in the middle of a line. So each piece
/// of a name that could be a formula gets an apostrophe of its own.
const SEPARATORS: [char; 5] = [',', ';', '\t', '\n', '\r'];

/// The cell for `name`, which a spreadsheet will not run as a formula and our reader will not trim or skip.
pub fn encode(name: &str) -> String {
    if !needs_escape(name) {
        return name.to_owned();
    }
    let mut pieces = name.split_inclusive(SEPARATORS);
    let mut cell = format!("'{}", pieces.next().unwrap_or_default());
    for piece in pieces {
        if could_be_formula(piece) {
            cell.push('\'');
        }
        cell += piece;
    }
    cell
}

/// The name in `cell`, or `None` if the cell is blank.
#[cfg(feature = "read")]
pub fn decode(cell: &str) -> Option<String> {
    if let Some(name) = cell.strip_prefix('\'')
        && needs_escape(name)
    {
        let mut pieces = name.split_inclusive(SEPARATORS);
        let first = pieces.next().unwrap_or_default();
        let unescaped = pieces
            .map(|piece| piece.strip_prefix('\'').filter(|rest| could_be_formula(rest)).unwrap_or(piece));
        return Some([first].into_iter().chain(unescaped).collect());
    }
    let name = cell.trim();
    if name.is_empty() { None } else { Some(name.to_owned()) }
}

/// Whether `cell` labels a row that sums up a table.
pub fn is_summary(cell: &str) -> bool {
    const LABELS: [&str; 8] =
        ["total", "totals", "sum", "summe", "average", "utilization", "utilisation", "hyperperiod"];
    let label = cell.trim().trim_end_matches(':');
    LABELS.iter().any(|known| label.eq_ignore_ascii_case(known))
}

fn could_be_formula(piece: &str) -> bool {
    piece.trim_start_matches([' ', '"', '\'']).starts_with(['=', '+', '-', '@'])
}

fn needs_escape(name: &str) -> bool {
    let looks_like_formula = name.split(SEPARATORS).any(could_be_formula);
    let looks_escaped = name.starts_with('\'');
    let would_be_trimmed = name.trim() != name;
    name.is_empty() || looks_like_formula || looks_escaped || would_be_trimmed || is_summary(name)
}
