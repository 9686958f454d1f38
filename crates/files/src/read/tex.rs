//! The text that a piece of TeX shows. A command that we do not know stays, so it never passes for a number.

use super::is_among;

/// Commands that show nothing, or only change the look of what follows.
const SILENT: &str = "textbf textit texttt textrm textsf textsc textsl textup textnormal text emph underline \
    mathrm mathbf mathit mathsf mathtt mathcal mathbb mathnormal boldsymbol bm operatorname ensuremath mbox \
    makecell thead shortstack num si unit bf it rm tt sf sc em bfseries itshape ttfamily boldmath centering \
    raggedright raggedleft arraybackslash tiny scriptsize footnotesize small normalsize large Large strut \
    displaystyle left right hfill hline toprule midrule bottomrule addlinespace hdashline endhead \
    endfirsthead endfoot endlastfoot c ! - ( ) ' ` ^ \" ~";
/// Those of them after which a bracket opens an option. After any other, as in `\left[`, it is text.
const WITH_OPTIONS: &str =
    "makecell thead shortstack num si unit toprule midrule bottomrule addlinespace hdashline";
/// Commands whose first argument is not shown.
const HIDING: &str = "textcolor color cellcolor rowcolor footnote tnote label hspace vspace phantom hphantom \
    cline cmidrule hhline noalign end caption parbox rotatebox rowfont SetCell SetRow";
const BREAKS: &str = "\\ quad newline linebreak";
/// The names of commands, and the text that they show.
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
    let mut shown = String::new();
    let mut rest = tex;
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
    let name = command_name(text);
    let rest = &text[name.len()..];
    // Two numbers on two lines are not one number with its thousands set off.
    let is_digit = |character: char| character.is_ascii_digit();
    if is_among(name, BREAKS)
        && shown.trim_end().ends_with(is_digit)
        && rest.trim_start().starts_with(is_digit)
    {
        shown.push('/');
    }
    for (names, symbol) in SYMBOLS {
        if is_among(name, names) {
            shown.push_str(symbol);
            return rest;
        }
    }
    if is_among(name, HIDING) {
        return argument(rest).after;
    }
    if is_among(name, SILENT) {
        return if is_among(name, WITH_OPTIONS) { after_options(rest, &['[']) } else { rest };
    }
    match name {
        "textsuperscript" => {
            shown.push('^');
            rest
        }
        "multicolumn" | "multirow" => {
            // The count comes first, then the alignment or the width, which may be a bare star.
            let after_count = argument(rest).after;
            after_count.strip_prefix('*').unwrap_or_else(|| argument(after_count).after)
        }
        // An environment inside a cell only breaks its lines.
        "begin" => {
            let environment = argument(rest);
            let lists_columns = matches!(environment.inside, "tabular" | "array");
            if lists_columns { argument(environment.after).after } else { environment.after }
        }
        // These two leave their second argument, the unit or the denominator, to be shown as any other text is.
        "SI" | "qty" => {
            let number = argument(rest);
            shown.extend([number.inside, " "]);
            number.after
        }
        "frac" | "tfrac" | "dfrac" => {
            // Keeps two and a half from being shown as 21/2.
            if shown.ends_with(is_digit) {
                shown.push(' ');
            }
            let numerator = argument(rest);
            shown.extend([numerator.inside, "/"]);
            numerator.after
        }
        _ => {
            // An unknown command keeps its backslash. An escaped sign, such as `\%`, does not.
            if name.starts_with(char::is_alphabetic) {
                shown.push('\\');
            }
            shown.push_str(name);
            rest
        }
    }
}

/// The name of a command, from the text that follows its backslash: a run of letters, or else one character.
pub fn command_name(text: &str) -> &str {
    let letters = text.bytes().take_while(u8::is_ascii_alphabetic).count();
    let length = if letters > 0 { letters } else { text.chars().next().map_or(0, char::len_utf8) };
    &text[..length]
}

pub struct Argument<'a> {
    /// The text between the braces. It is empty if there are none.
    pub inside: &'a str,
    pub after: &'a str,
}

/// The argument at the start of `text`, past any star and options.
pub fn argument(text: &str) -> Argument<'_> {
    let text = after_options(text.trim_start_matches('*'), &['[', '(']).trim_start();
    let Some(opened) = text.strip_prefix('{') else { return Argument { inside: "", after: text } };
    let mut depth = 1;
    for (at, brace) in opened.match_indices(['{', '}']) {
        depth += if brace == "{" { 1 } else { -1 };
        if depth == 0 {
            return Argument { inside: &opened[..at], after: &opened[at + 1..] };
        }
    }
    Argument { inside: opened, after: "" }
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
