//! The paper's l in running text.

use yew::prelude::*;

/// Sets each lone l in italics: upright, it looks like a 1.
pub fn maths(text: &str) -> Html {
    let is_part_of_word = |letter: Option<char>| letter.is_some_and(|it| it.is_alphanumeric() || it == '_');
    let (mut pieces, mut done) = (Vec::new(), 0);
    for (at, _) in text.match_indices('l') {
        if !is_part_of_word(text[..at].chars().next_back()) && !is_part_of_word(text[at + 1..].chars().next())
        {
            pieces.extend([Html::from(&text[done..at]), html! { <var>{"l"}</var> }]);
            done = at + 1;
        }
    }
    pieces.into_iter().chain([Html::from(&text[done..])]).collect()
}
