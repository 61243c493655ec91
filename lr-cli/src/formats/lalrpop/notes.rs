//! Gives each part of a file its comments.

use std::ops::Range;

use super::syntax::{File, Rule};
use crate::formats::translate::code::{self, Kind};
use crate::formats::translate::comments::{Comments, Notes};

enum Item<'a> {
    /// With whether its text is copied whole, comments and all.
    Line(Range<usize>, &'a mut Notes, bool),
    Rule(&'a mut Rule),
}

pub(super) fn attach(file: &mut File, text: &str) {
    let found = code::tokens_and_comments(text).filter(|token| token.kind == Kind::Comment);
    let mut comments = Comments::new(text, found.map(|token| token.start..token.end()));
    file.opening = comments.before(code::tokens(text).next().map_or(0, |first| first.start));

    let copied = file.module_attributes.iter_mut().chain(&mut file.uses);
    let mut items: Vec<Item<'_>> = copied.map(|line| Item::Line(line.span.clone(), &mut line.notes, true)).collect();
    items.push(Item::Line(file.header.span.clone(), &mut file.header.notes, false));
    items.extend(file.token_type.iter_mut().map(|name| Item::Line(name.span.clone(), &mut name.notes, false)));
    items.extend(file.conversions.iter_mut().map(|entry| Item::Line(entry.span.clone(), &mut entry.notes, false)));
    items.extend(
        file.match_blocks.iter_mut().flatten().map(|entry| Item::Line(entry.span.clone(), &mut entry.notes, false)),
    );
    items.extend(file.rules.iter_mut().map(Item::Rule));
    items.sort_by_key(|item| match item {
        Item::Line(span, ..) => span.start,
        Item::Rule(rule) => rule.span.start,
    });
    for item in items {
        match item {
            Item::Line(span, notes, is_copied) => *notes = comments.of(span.clone(), is_copied.then_some(span)),
            Item::Rule(rule) => attach_to_rule(rule, &mut comments),
        }
    }
    file.closing = comments.before(text.len());
}

fn attach_to_rule(rule: &mut Rule, comments: &mut Comments<'_>) {
    rule.notes = comments.of(rule.span.start..rule.name_span.end, None);
    for alternative in &mut rule.alternatives {
        let action = alternative.action.as_ref().map(|action| action.span.clone());
        alternative.notes = comments.of(alternative.extent.clone(), action);
    }
    rule.closing = comments.before(rule.span.end);
}
