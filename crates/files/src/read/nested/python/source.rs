//! The text of a Python file, and its syntax tree from Ruff's parser.

use cpedf_core::model::Error;
use ruff_python_ast::token::TokenKind;
use ruff_python_ast::{PySourceType, Suite};
use ruff_python_parser::lexer::lex;
use ruff_python_parser::{Mode, parse_unchecked_source};
use ruff_text_size::TextRange;

use crate::read::nested::node::{check_depth, too_deep};
use crate::read::quoted;
use crate::read::scan::line_end;

/// The parser sets no limit of its own, and a deeper tree could overflow the stack of whatever walks it.
const MAX_TREE_DEPTH: usize = 500;

#[derive(Clone, Copy, Default)]
pub struct Source<'a> {
    /// What [`tidied`] has made of the file.
    pub text: &'a str,
}

pub struct Module {
    pub body: Suite,
    /// The parser goes on after a fault, so `body` may hold tasks all the same.
    pub first_fault: Option<TextRange>,
}

/// Undoes what copying does to code: an indent on every line, and no-break spaces. A list from JavaScript
/// differs only by its `const`.
pub fn tidied(text: &str) -> String {
    let text = text.replace('\u{a0}', " ");
    let lines = || text.split(line_end(&text)).map(str::trim_end);
    let first = lines().find(|line| !line.is_empty()).unwrap_or_default();
    let indent = &first[..first.len() - first.trim_start().len()];
    let mut tidy = String::new();
    for line in lines() {
        let code = line.strip_prefix(indent).unwrap_or(line);
        tidy += code.strip_prefix("const ").or(code.strip_prefix("let ")).unwrap_or(code);
        tidy.push('\n');
    }
    tidy
}

impl<'a> Source<'a> {
    pub fn parse(&self) -> Result<Module, Error> {
        check_tree_depth(self.text)?;
        // The syntax of notebooks also allows lines such as `%matplotlib inline`.
        let parsed = parse_unchecked_source(self.text, PySourceType::Ipynb);
        let mut faults = parsed.errors().iter().map(|error| error.location);
        // Python 2 prints without parentheses, which changes no value.
        let first_fault = faults.find(|&place| !self.line_at(place).starts_with("print "));
        Ok(Module { body: parsed.into_suite(), first_fault })
    }

    pub fn code(&self, place: TextRange) -> &'a str {
        self.text.get(place.start().to_usize()..place.end().to_usize()).unwrap_or_default()
    }

    /// The subject of a sentence: `Line 2, “w *= 3”,`.
    pub fn cite(&self, place: TextRange) -> String {
        let number = self.before(place).matches('\n').count() + 1;
        format!("Line {number}, {},", quoted(self.line_at(place)))
    }

    /// A fault at the very end of the file counts as one of its last line.
    fn before(&self, place: TextRange) -> &str {
        let end = place.start().to_usize().min(self.text.trim_end().len());
        &self.text[..self.text.floor_char_boundary(end)]
    }

    fn line_at(&self, place: TextRange) -> &str {
        let start = self.before(place).rfind('\n').map_or(0, |line_end| line_end + 1);
        self.text[start..].lines().next().unwrap_or_default().trim()
    }
}

/// The code between one pair of brackets, or outside all of them.
#[derive(Default)]
struct Bracket {
    /// The depth at which it opens.
    base: usize,
    /// The depth that its present item has reached, and the greatest of any item.
    depth: usize,
    deepest: usize,
    /// The commas between a lambda's parameters end no item.
    has_lambda: bool,
}

/// Each token of an item can make the tree one level deeper, as in `1 + 1 + 1`, so tokens are what is counted.
fn check_tree_depth(text: &str) -> Result<(), Error> {
    let mut lexer = lex(text, Mode::Ipython);
    let mut enclosing = Vec::new();
    let mut bracket = Bracket::default();
    let mut indents = 0usize;
    loop {
        match lexer.next_token() {
            TokenKind::EndOfFile => return Ok(()),
            TokenKind::Comment | TokenKind::NonLogicalNewline => {}
            TokenKind::Indent => indents += 1,
            TokenKind::Dedent => indents = indents.saturating_sub(1),
            TokenKind::Newline | TokenKind::Semi if enclosing.is_empty() => bracket = Bracket::default(),
            TokenKind::Comma if !bracket.has_lambda => bracket.depth = bracket.base,
            TokenKind::Lpar | TokenKind::Lsqb | TokenKind::Lbrace => {
                let base = bracket.depth + 1;
                enclosing.push(bracket);
                bracket = Bracket { base, depth: base, ..Bracket::default() };
            }
            TokenKind::Rpar | TokenKind::Rsqb | TokenKind::Rbrace => {
                if let Some(outer) = enclosing.pop() {
                    bracket = Bracket { depth: bracket.deepest, ..outer };
                }
            }
            token => {
                bracket.has_lambda |= token == TokenKind::Lambda;
                bracket.depth += 1;
            }
        }
        bracket.deepest = bracket.deepest.max(bracket.depth);
        check_depth(enclosing.len() + indents)?;
        if bracket.deepest > MAX_TREE_DEPTH {
            return Err(too_deep());
        }
    }
}
