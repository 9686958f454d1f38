//! Lines and words, as all the readers of text see them.

/// Whether `word` is in a list that is set off by spaces.
pub fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// In lower case and with its words run together, so that "Non-preemptive" and "non_preemptive" are one.
pub fn packed(text: &str) -> String {
    text.to_lowercase().replace(['-', '_', ' '], "")
}

/// The character that ends lines. Counting only one kind keeps CR LF and CR CR LF to one line each.
pub fn line_end(text: &str) -> char {
    if text.contains('\n') { '\n' } else { '\r' }
}

/// Each line's number, counted from 1, and its trimmed text.
pub fn numbered_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.split(line_end(text)).map(str::trim))
}

pub fn any_line(text: &str, test: impl Fn(&str) -> bool) -> bool {
    numbered_lines(text).any(|(_, line)| test(line))
}

/// Gives the line of each position that a parser reaches, and looks at each byte only once.
pub struct LineCounter<'a> {
    bytes: &'a [u8],
    line_end: u8,
    position: usize,
    line: usize,
}

impl<'a> LineCounter<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { bytes: text.as_bytes(), line_end: line_end(text) as u8, position: 0, line: 1 }
    }

    /// It never goes back, nor past the end of the text.
    pub fn advance_to(&mut self, position: usize) {
        let position = position.clamp(self.position, self.bytes.len());
        let passed = &self.bytes[self.position..position];
        self.line += passed.iter().filter(|&&byte| byte == self.line_end).count();
        self.position = position;
    }

    pub fn line(&self) -> usize {
        self.line
    }
}
