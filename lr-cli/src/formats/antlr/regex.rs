//! Regular expressions, as they are on the way from lexer rules to patterns.

use std::rc::Rc;

use super::characters;
use super::syntax::Repetition;

#[derive(Clone)]
pub(super) enum Regex {
    Text {
        text: String,
        ignores_case: bool,
    },
    /// With its spelling, such as `[^a-z]`.
    Class {
        spelling: String,
        ignores_case: bool,
    },
    Named(Rc<Named>),
    /// The end of the input.
    End,
    /// Without parts, it is the empty text.
    Sequence(Vec<Regex>),
    /// Without choices, it matches nothing.
    Choice(Vec<Regex>),
    Repeat(Box<Regex>, Repetition),
}

/// A `pattern`.
pub(super) struct Named {
    pub(super) name: String,
    /// The index of the lexer rule that it stands for.
    pub(super) rule: usize,
    pub(super) regex: Regex,
    /// That of `regex`.
    pub(super) size: usize,
}

pub(super) const NEVER: Regex = Regex::Choice(Vec::new());
const EMPTY: Regex = Regex::Sequence(Vec::new());

impl Regex {
    pub(super) fn sequence(parts: impl IntoIterator<Item = Regex>) -> Regex {
        let mut all = Vec::new();
        for part in parts {
            match part {
                _ if part.is_never() => return NEVER,
                Regex::Sequence(inner) => all.extend(inner),
                _ => all.push(part),
            }
        }
        if all.len() == 1 { all.remove(0) } else { Regex::Sequence(all) }
    }

    pub(super) fn choice(choices: impl IntoIterator<Item = Regex>) -> Regex {
        let mut all = Vec::new();
        for choice in choices {
            match choice {
                Regex::Choice(inner) => all.extend(inner),
                _ => all.push(choice),
            }
        }
        if all.len() == 1 { all.remove(0) } else { Regex::Choice(all) }
    }

    pub(super) fn repeated(self, repetition: Repetition) -> Regex {
        match repetition.operator {
            _ if !self.is_never() => Regex::Repeat(Box::new(self), repetition),
            '+' => NEVER,
            _ => EMPTY,
        }
    }

    /// The same, but with its first match in place of its longest. Any lazy repetition asks for that.
    pub(super) fn preferring_earlier(self) -> Regex {
        let nothing = Regex::Repeat(Box::new(EMPTY), Repetition { operator: '?', is_lazy: true });
        if self.is_lazy() { self } else { Regex::sequence([nothing, self]) }
    }

    pub(super) fn is_never(&self) -> bool {
        matches!(self, Regex::Choice(choices) if choices.is_empty())
    }

    /// What it is directly made of.
    fn parts(&self) -> &[Regex] {
        match self {
            Regex::Named(named) => std::slice::from_ref(&named.regex),
            Regex::Repeat(inner, _) => std::slice::from_ref(inner),
            Regex::Sequence(parts) | Regex::Choice(parts) => parts,
            Regex::Text { .. } | Regex::Class { .. } | Regex::End => &[],
        }
    }

    /// The number of its parts at any depth, with named ones written out.
    pub(super) fn size(&self) -> usize {
        match self {
            Regex::Named(named) => named.size,
            _ => self.parts().iter().map(Regex::size).fold(1, usize::saturating_add),
        }
    }

    /// Calls `visit` with each pattern that its spelling names.
    pub(super) fn visit_named(&self, visit: &mut impl FnMut(&Rc<Named>)) {
        match self {
            Regex::Named(named) => visit(named),
            _ => self.parts().iter().for_each(|part| part.visit_named(visit)),
        }
    }

    pub(super) fn has_end(&self) -> bool {
        matches!(self, Regex::End) || self.parts().iter().any(Regex::has_end)
    }

    pub(super) fn is_lazy(&self) -> bool {
        matches!(self, Regex::Repeat(_, Repetition { is_lazy: true, .. })) || self.parts().iter().any(Regex::is_lazy)
    }

    /// Whether it can match without reading anything.
    pub(super) fn is_nullable(&self) -> bool {
        match self {
            Regex::Text { .. } | Regex::Class { .. } => false,
            Regex::Choice(choices) => choices.iter().any(Regex::is_nullable),
            Regex::Repeat(_, repetition) if repetition.operator != '+' => true,
            _ => self.parts().iter().all(Regex::is_nullable),
        }
    }

    /// The same without those matches.
    pub(super) fn non_empty(&self) -> Regex {
        match self {
            _ if !self.is_nullable() => self.clone(),
            Regex::Repeat(inner, repetition) if repetition.operator != '?' => {
                inner.non_empty().repeated(Repetition { operator: '+', ..*repetition })
            }
            // Some part is the first that is not empty.
            Regex::Sequence(parts) => Regex::choice((0..parts.len()).map(|first| {
                Regex::sequence([parts[first].non_empty()].into_iter().chain(parts[first + 1..].iter().cloned()))
            })),
            _ => Regex::choice(self.parts().iter().map(Regex::non_empty)),
        }
    }

    /// The same, with the end of the input only where nothing comes after it, as a pattern must have it.
    pub(super) fn with_end_last(&self) -> Regex {
        match self {
            Regex::End => Regex::End,
            _ if !self.has_end() => self.clone(),
            Regex::Sequence(parts) => {
                let (last, earlier) = parts.split_last().expect("one part has the end");
                let earlier = Regex::sequence(earlier.iter().cloned());
                let stopped = (earlier.has_end() && last.is_nullable())
                    .then(|| Regex::sequence([earlier.without_end(&EMPTY), Regex::End]));
                let whole = Regex::sequence([earlier.without_end(&NEVER), last.with_end_last()]);
                Regex::choice([whole].into_iter().chain(stopped))
            }
            Regex::Repeat(inner, repetition) if repetition.operator == '?' => {
                inner.with_end_last().repeated(*repetition)
            }
            Regex::Repeat(inner, repetition) => {
                let earlier = inner.without_end(&NEVER).repeated(Repetition { operator: '*', ..*repetition });
                let last = inner.with_end_last();
                let optional = Repetition { operator: '?', ..*repetition };
                Regex::sequence([earlier, if repetition.operator == '*' { last.repeated(optional) } else { last }])
            }
            _ => Regex::choice(self.parts().iter().map(Regex::with_end_last)),
        }
    }

    fn without_end(&self, replacement: &Regex) -> Regex {
        let parts = self.parts().iter().map(|part| part.without_end(replacement));
        match self {
            Regex::End => replacement.clone(),
            _ if !self.has_end() => self.clone(),
            Regex::Repeat(_, repetition) => Regex::sequence(parts).repeated(*repetition),
            Regex::Choice(_) => Regex::choice(parts),
            _ => Regex::sequence(parts),
        }
    }

    /// The one text that it matches, and whether it does so in any case. `[sS] [eE] [tT]` is such a text.
    pub(super) fn as_literal(&self) -> Option<(String, bool)> {
        let mut text = String::new();
        let mut ignores_case = None;
        let mut pending = vec![self];
        while let Some(regex) = pending.pop() {
            let (part, is_folded) = match regex {
                Regex::Text { text, ignores_case } => (text.clone(), *ignores_case),
                Regex::Named(_) | Regex::Sequence(_) => {
                    pending.extend(regex.parts().iter().rev());
                    continue;
                }
                _ => (regex.letter_in_either_case()?.to_string(), true),
            };
            if has_case(&part) && *ignores_case.get_or_insert(is_folded) != is_folded {
                return None;
            }
            text += &part;
        }
        (!text.is_empty()).then_some((text, ignores_case.unwrap_or(false)))
    }

    fn letter_in_either_case(&self) -> Option<char> {
        let letters: Vec<char> = match self {
            Regex::Class { spelling, .. } => spelling.strip_prefix('[')?.strip_suffix(']')?.chars().collect(),
            Regex::Choice(choices) => {
                let letter =
                    |choice: &Regex| if let Regex::Text { text, .. } = choice { text.parse().ok() } else { None };
                choices.iter().map(letter).collect::<Option<_>>()?
            }
            _ => return None,
        };
        let [one, other] = letters[..] else { return None };
        (one != other && one.eq_ignore_ascii_case(&other)).then_some(one.to_ascii_lowercase())
    }

    /// As a pattern of `grammar!`.
    pub(super) fn spelling(&self) -> String {
        let mut flags = Vec::new();
        self.collect_case_flags(&mut flags);
        let is_folded = !flags.is_empty() && flags.iter().all(|&flag| flag);
        let body = self.spelled(Place::Whole, is_folded);
        if is_folded { format!("(?i){body}") } else { body }
    }

    fn collect_case_flags(&self, flags: &mut Vec<bool>) {
        match self {
            Regex::Text { text, ignores_case } | Regex::Class { spelling: text, ignores_case } => {
                flags.extend(has_case(text).then_some(*ignores_case));
            }
            Regex::Named(_) => {}
            _ => self.parts().iter().for_each(|part| part.collect_case_flags(flags)),
        }
    }

    fn spelled(&self, place: Place, is_folded: bool) -> String {
        let folded = |text: String, ignores_case: bool, fits| match ignores_case && !is_folded && has_case(&text) {
            true => (format!("(?i:{text})"), Place::Repeated),
            false => (text, fits),
        };
        let joined = |separator, place| {
            self.parts().iter().map(|part| part.spelled(place, is_folded)).collect::<Vec<_>>().join(separator)
        };
        let (text, fits) = match self {
            Regex::Text { text, ignores_case } => {
                let fits = if text.chars().count() == 1 { Place::Repeated } else { Place::Sequence };
                folded(text.chars().map(characters::outside_class).collect(), *ignores_case, fits)
            }
            Regex::Class { spelling, ignores_case } => folded(spelling.clone(), *ignores_case, Place::Repeated),
            Regex::Named(named) => (format!("(?&{})", named.name), Place::Repeated),
            Regex::End => ("$".to_owned(), Place::Sequence),
            Regex::Sequence(_) => (joined("", Place::Sequence), Place::Sequence),
            _ if self.is_never() => (r"[^\s\S]".to_owned(), Place::Repeated),
            Regex::Choice(_) => (joined("|", Place::Whole), Place::Whole),
            Regex::Repeat(_, Repetition { operator, is_lazy }) => {
                let lazy = if *is_lazy { "?" } else { "" };
                (format!("{}{operator}{lazy}", joined("", Place::Repeated)), Place::Sequence)
            }
        };
        if fits < place { format!("(?:{text})") } else { text }
    }
}

/// Where a part of a pattern stands. Each needs brackets around more than the one before.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Whole,
    Sequence,
    Repeated,
}

pub(super) fn has_case(text: &str) -> bool {
    text.contains(|character: char| character.is_lowercase() || character.is_uppercase())
}
