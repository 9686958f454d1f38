//! The paper's l in running text.

use yew::prelude::*;

/// Sets each lone l in italics: upright, it looks like a 1.
pub fn maths(text: &str) -> Html {
    let mut pieces = Vec::new();
    let mut plain_from = 0;
    for (position, _) in text.match_indices('l') {
        let before = &text[..position];
        let after = &text[position + 1..];
        if before.ends_with(is_part_of_word) || after.starts_with(is_part_of_word) {
            continue;
        }
        pieces.push(Html::from(&text[plain_from..position]));
        pieces.push(html! { <var>{"l"}</var> });
        plain_from = position + 1;
    }
    pieces.push(Html::from(&text[plain_from..]));
    pieces.into_iter().collect()
}

fn is_part_of_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}
