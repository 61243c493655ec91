//! TextMate matches one line at a time. A token that can span lines needs a beginning, a body and an end.

use super::regex::{Place, Regex, Repeat};

/// A pattern is split into no more branches than this.
const MAX_BRANCHES: usize = 64;

/// What a rule has in place of `match`.
pub(super) struct Block {
    /// What it begins with.
    pub(super) opener: Regex,
    pub(super) begin: String,
    pub(super) body: Body,
    pub(super) end: String,
}

pub(super) enum Body {
    Anything,
    /// Matches of this are passed over before the end is looked for.
    Repeated(String),
    /// A beginning needs an end of its own.
    Nested,
}

fn is_multiline_loop(regex: &Regex) -> bool {
    matches!(regex, Regex::Repeat(Repeat { max: None, body, .. }) if body.may_have(Place::Any, "\n"))
}

fn has_multiline_loop(regex: &Regex) -> bool {
    regex.choices().iter().flat_map(Regex::parts).any(|part| match part {
        Regex::Choice(_) => has_multiline_loop(part),
        _ => is_multiline_loop(part),
    })
}

/// Whether it has some text after a line break. As the end of a block it could never match.
fn needs_next_line(regex: &Regex) -> bool {
    let mut needed = regex.parts().iter().filter(|part| !part.may_be_empty());
    needed.any(|part| part.may_have(Place::Last, "\n") && !part.may_have(Place::Any, " ")) && needed.next().is_some()
}

/// The alternatives of a pattern, so that any loop that spans lines is a part of one, and not in a further choice.
pub(super) fn branches(regex: &Regex) -> Vec<Regex> {
    let mut branches = Vec::new();
    let mut pending: Vec<Regex> = regex.choices().iter().rev().cloned().collect();
    while let Some(branch) = pending.pop() {
        let parts = branch.parts();
        let place = parts.iter().position(|part| matches!(part, Regex::Choice(_)) && has_multiline_loop(part));
        match place.filter(|_| branches.len() + pending.len() < MAX_BRANCHES) {
            Some(place) => pending.extend(parts[place].choices().iter().rev().map(|choice| {
                Regex::sequence([&parts[..place], std::slice::from_ref(choice), &parts[place + 1..]].concat())
            })),
            None => branches.push(branch),
        }
    }
    branches
}

impl Block {
    /// For a branch such as `"""` `body*` `"""`. It begins only where it ends on that line, or gets past the line's end.
    pub(super) fn spanning_lines(branch: &Regex) -> Option<Block> {
        let parts = branch.parts();
        let place = parts.iter().position(is_multiline_loop)?;
        let opener = Regex::sequence(parts[..place].to_vec());
        let closer = Regex::sequence(parts[place + 1..].to_vec());
        let Regex::Repeat(Repeat { body, is_greedy, .. }) = &parts[place] else { return None };
        if opener.may_be_empty() || needs_next_line(&closer) {
            return None;
        }
        let goes_on = Regex::choice([closer.clone(), Regex::Assertion(r"(?<=\n)".to_owned())]);
        let begin =
            Regex::sequence([opener.clone(), Regex::ahead(&Regex::sequence([parts[place].clone(), goes_on]), false)]);
        let end = match () {
            _ if closer.may_be_empty() && *is_greedy => {
                Regex::sequence([Regex::Assertion(r"(?=[\s\S])".to_owned()), closer])
            }
            _ if body.may_have(Place::First, "\n") => closer,
            _ => Regex::choice([closer, Regex::Assertion(r"(?=\n)".to_owned())]),
        };
        // The end is tried first, so a greedy body must be ruled out in it.
        let end = if *is_greedy { Regex::sequence([Regex::ahead(body, true), end]) } else { end };
        Some(Block { opener, begin: begin.to_string(), body: Body::Repeated(body.to_string()), end: end.to_string() })
    }

    /// For a token whose end Rust code finds, a guess: it ends with the mirror image of its beginning, as `[==[` does with
    /// `]==]`, `r#"` with `"#` and `/*` with `*/`. `None` if that would be the same again, and has no quote.
    pub(super) fn mirroring(opener: &Regex) -> Option<Block> {
        let mut begin = String::new();
        let mut end = Vec::new();
        let mut captures = 0;
        for part in opener.parts() {
            match part.as_character() {
                Some(own) if !own.is_alphanumeric() => end.push(Regex::literal(&mirror(own).to_string()).to_string()),
                None if matches!(part, Regex::Repeat(Repeat { max: None, .. })) => {
                    captures += 1;
                    begin += &format!("({part})");
                    end.push(format!("\\{captures}"));
                    continue;
                }
                _ => {}
            }
            begin += &Regex::Sequence(vec![part.clone()]).to_string();
        }
        end.reverse();
        let end = end.concat();
        let has_quote = opener.may_have(Place::Any, "\"'`");
        // A pattern could have found the first fixed end. So the token must be one that nests.
        let body = if captures == 0 && !has_quote { Body::Nested } else { Body::Anything };
        (!end.is_empty() && (has_quote || end != begin)).then_some(Block { opener: opener.clone(), begin, body, end })
    }
}

fn mirror(character: char) -> char {
    "([{<".chars().zip(")]}>".chars()).find(|pair| pair.0 == character).map_or(character, |pair| pair.1)
}
