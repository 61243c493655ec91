//! Guesses the rest of a token whose end only Rust code knows. That code then judges each guess.

const MIRRORS: [(char, char); 4] = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>')];

/// Some text with each ending that is usual after an opener.
///
/// | Opener | Ending |
/// |---|---|
/// | `[=[`, `r#"`, `R"x(` | Mirrored: `]=]`, `"#`, `)x"` |
/// | `$tag$` | The same again |
/// | `<<EOF` | Its last word, on a line of its own |
/// | `--` | A line break |
pub(crate) fn bodies(opener: &str) -> [String; 5] {
    let opener = opener.trim();
    let last_word = opener.rsplit(|own| !is_in_word(own)).find(|word| !word.is_empty()).unwrap_or_default();
    [
        format!("text{}", mirrored(opener.trim_start_matches(is_in_word))),
        format!(" text {opener}"),
        format!("\ntext\n{last_word}\n"),
        format!("text\n{last_word}\n"),
        "text\n".to_owned(),
    ]
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Words keep the order of their letters.
fn mirrored(text: &str) -> String {
    let characters: Vec<char> = text.chars().collect();
    let parts = characters.chunk_by(|&one, &next| is_in_word(one) && is_in_word(next));
    let closer = |own: char| MIRRORS.iter().find(|pair| pair.0 == own).map_or(own, |pair| pair.1);
    parts.rev().flatten().copied().map(closer).collect()
}
