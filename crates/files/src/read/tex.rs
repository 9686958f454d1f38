//! The text that a piece of TeX shows. A command that we do not know stays, so it never passes for a number.

/// Commands that show nothing, or only change the look of what follows.
const SILENT: &str = "textbf textit texttt textrm textsf textsc textsl textup textnormal text emph underline \
    mathrm mathbf mathit mathsf mathtt mathcal mathbb mathnormal boldsymbol bm operatorname ensuremath mbox \
    makecell thead shortstack num si unit bf it rm tt sf sc em bfseries itshape ttfamily boldmath centering \
    raggedright raggedleft arraybackslash tiny scriptsize footnotesize small normalsize large Large strut \
    displaystyle left right hfill hline toprule midrule bottomrule addlinespace hdashline endhead \
    endfirsthead endfoot endlastfoot c ! - ( ) ' ` ^ \" ~";
/// Commands whose first argument is not shown.
const HIDING: &str = "textcolor color cellcolor rowcolor footnote tnote label hspace vspace phantom hphantom \
    cline cmidrule hhline noalign end caption parbox rotatebox textsuperscript rowfont SetCell SetRow";
const SYMBOLS: [(&str, &str); 14] = [
    ("tau uptau", "τ"),
    ("mu upmu textmu micro", "µ"),
    ("phi varphi Phi", "φ"),
    ("alpha", "α"),
    ("milli", "m"),
    ("nano", "n"),
    ("second s", "s"),
    ("ms millisecond", "ms"),
    ("us microsecond", "µs"),
    ("ns nanosecond", "ns"),
    ("checkmark", "✓"),
    ("infty", "∞"),
    ("textunderscore", "_"),
    (", ; : \\ quad newline linebreak", " "),
];

pub fn plain(tex: &str) -> String {
    let (mut shown, mut rest) = (String::new(), tex);
    while let Some(character) = rest.chars().next() {
        rest = &rest[character.len_utf8()..];
        match character {
            '\\' => rest = show_command(rest, &mut shown),
            // Keeps 5_1 from becoming 51.
            '_' if shown.ends_with(|c: char| c.is_ascii_digit()) => shown.push('_'),
            '$' | '{' | '}' | '_' => {}
            '~' => shown.push(' '),
            other => shown.push(other),
        }
    }
    let words: Vec<&str> = shown.split_whitespace().collect();
    words.join(" ").replace("µ s", "µs")
}

/// Adds what the command at the start of `text` shows, and returns the text after it.
fn show_command<'a>(text: &'a str, shown: &mut String) -> &'a str {
    let (name, rest) = command(text);
    let among = |names: &str| super::is_among(name, names);
    if let Some((_, symbol)) = SYMBOLS.iter().find(|(names, _)| among(names)) {
        shown.push_str(symbol);
        return rest;
    }
    match name {
        _ if among(HIDING) => argument(rest).1,
        _ if among(SILENT) => after_options(rest, &['[']),
        "multicolumn" | "multirow" => {
            // The count comes first, then the alignment or the width, which may be a bare star.
            let rest = argument(rest).1;
            rest.strip_prefix('*').unwrap_or_else(|| argument(rest).1)
        }
        // An environment inside a cell only breaks its lines.
        "begin" => match argument(rest) {
            ("tabular" | "array", columns) => argument(columns).1,
            (_, rest) => rest,
        },
        "SI" | "qty" => {
            let (number, unit) = argument(rest);
            shown.extend([number, " "]);
            unit
        }
        "frac" | "tfrac" | "dfrac" => {
            let (above, below) = argument(rest);
            shown.extend([above, "/"]);
            below
        }
        _ => {
            shown.extend([if name.starts_with(char::is_alphabetic) { "\\" } else { "" }, name]);
            rest
        }
    }
}

/// Splits the name of a command off the text that follows its backslash.
pub fn command(text: &str) -> (&str, &str) {
    let letters = text.len() - text.trim_start_matches(|c: char| c.is_ascii_alphabetic()).len();
    text.split_at(if letters == 0 { text.chars().next().map_or(0, char::len_utf8) } else { letters })
}

/// The next argument in braces, and the text after it.
pub fn argument(text: &str) -> (&str, &str) {
    let text = after_options(text.trim_start_matches('*'), &['[', '(']).trim_start();
    let Some(inside) = text.strip_prefix('{') else { return ("", text) };
    let mut depth = 1;
    for (at, brace) in inside.match_indices(['{', '}']) {
        depth += if brace == "{" { 1 } else { -1 };
        if depth == 0 {
            return (&inside[..at], &inside[at + 1..]);
        }
    }
    (inside, "")
}

/// Skips options such as `[2pt]` and `(lr)`.
pub fn after_options<'a>(mut text: &'a str, openers: &[char]) -> &'a str {
    const LONGEST: usize = 200;
    while text.starts_with(openers) {
        let closer = if text.starts_with('[') { b']' } else { b')' };
        let Some(end) = text.bytes().take(LONGEST).position(|byte| byte == closer) else { break };
        text = &text[end + 1..];
    }
    text
}
