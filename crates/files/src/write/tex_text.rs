//! Users' text as pdfLaTeX source that prints it, and runs nothing.

const MAX_NAME_CHARACTERS: usize = 24;

/// A name that pdfLaTeX has no letters for gives way to τ and its row.
pub fn task_name(name: &str, row: usize) -> String {
    if let Some(index) = name.strip_prefix('τ')
        && let Ok(index) = index.parse::<u32>()
    {
        return format!("$\\tau_{{{index}}}$");
    }
    let mut source = String::new();
    for character in name.chars().take(MAX_NAME_CHARACTERS) {
        let Some(letter) = letter(character) else { return format!("$\\tau_{{{row}}}$") };
        source += &letter;
    }
    if name.chars().count() > MAX_NAME_CHARACTERS {
        source += r"\dots";
    }
    source
}

/// A letter that pdfLaTeX lacks becomes a question mark.
pub fn sentence(text: &str) -> String {
    text.chars().map(|character| letter(character).unwrap_or("?".into())).collect()
}

/// The source that prints `character`, if pdfLaTeX has it.
fn letter(character: char) -> Option<String> {
    Some(match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
        // The default text font has other glyphs in these places.
        '\\' | '^' | '~' | '<' | '>' | '|' | '"' | '`' => {
            format!("\\texttt{{\\char{}}}", u32::from(character))
        }
        // The braces keep two hyphens from joining into a dash.
        '-' => "-{}".into(),
        'τ' => r"$\tau$".into(),
        'α' => r"$\alpha$".into(),
        'µ' | 'μ' => r"$\mu$".into(),
        '·' => r"$\cdot$".into(),
        'Ð' | 'Þ' | 'ð' | 'þ' | '×' | '÷' => return None,
        ' '..='~' | 'À'..='ÿ' | '–' | '—' | '‘' | '’' | '“' | '”' | '…' => character.into(),
        _ if character.is_whitespace() => " ".into(),
        _ => return None,
    })
}
