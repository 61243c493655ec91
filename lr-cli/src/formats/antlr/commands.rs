//! What a lexer rule's commands come to, such as `-> type(Text), popMode`.

use super::syntax::{Command, DEFAULT_MODE, Rule};
use crate::remark::Remark;

#[derive(Clone, PartialEq)]
pub(super) enum Outcome {
    Token(String),
    /// Also for another channel, which the parser never sees.
    Skip,
    More,
}

pub(super) struct Effect {
    pub(super) outcome: Outcome,
    /// The attribute that changes the mode.
    pub(super) mode_change: Option<String>,
}

/// `modes` are ANTLR's names of those after the default one.
pub(super) fn effect(rule: &Rule, modes: &[String], warnings: &mut Vec<Remark>) -> Result<Effect, Remark> {
    let mut outcome = Outcome::Token(rule.name.text.clone());
    let mut is_hidden = false;
    // How many modes were popped that were there before, and what lies over the rest. `None` is a mode that stays.
    let mut popped = 0;
    let mut stack: Vec<Option<String>> = vec![None];
    for Command { name, argument } in &rule.commands {
        let mode = |text: &str| match text {
            DEFAULT_MODE | "0" => Ok("main".to_owned()),
            _ if modes.iter().any(|mode| mode == text) => Ok(mode_name(text)),
            _ => Err(Remark::error(name.span.clone(), format!("there is no mode `{text}`"))),
        };
        match (&*name.text, argument.as_ref().map(|word| &*word.text)) {
            ("skip", None) => outcome = Outcome::Skip,
            ("more", None) => outcome = Outcome::More,
            ("type", Some(token)) => outcome = Outcome::Token(token.to_owned()),
            ("channel", Some(channel)) => is_hidden = !["0", "DEFAULT_TOKEN_CHANNEL"].contains(&channel),
            ("pushMode", Some(text)) => stack.push(Some(mode(text)?)),
            ("mode", Some(text)) => *stack.last_mut().expect("a mode is current") = Some(mode(text)?),
            ("popMode", None) if stack.len() > 1 => drop(stack.pop()),
            ("popMode", None) => (popped, stack) = (popped + 1, vec![None]),
            _ => {
                let message = "expected `skip`, `more`, `popMode`, `type(…)`, `channel(…)`, `mode(…)` or `pushMode(…)`";
                return Err(Remark::error(name.span.clone(), message));
            }
        }
    }
    let (mode_change, is_exact) = match (popped, &stack[..]) {
        (0, [None]) => (None, true),
        (0, [Some(mode)]) | (1, [None, Some(mode)]) => (Some(format!("#[switch({mode})]")), true),
        (0, [below @ .., Some(mode)]) => (Some(format!("#[push({mode})]")), below == [None]),
        (_, [.., Some(mode)]) => (Some(format!("#[switch({mode})]")), false),
        _ => (Some("#[pop]".to_owned()), popped == 1),
    };
    if let Some(attribute) = mode_change.as_ref().filter(|_| !is_exact) {
        let message = format!("a token can change the stack of modes only once, so this one has just `{attribute}`");
        warnings.push(Remark::warning(rule.name.span.clone(), message));
    }
    let is_skipped = is_hidden && outcome != Outcome::More;
    Ok(Effect { outcome: if is_skipped { Outcome::Skip } else { outcome }, mode_change })
}

/// `main` is what the default mode is called here.
pub(super) fn mode_name(written: &str) -> String {
    if written == "main" { "main_mode".to_owned() } else { written.to_owned() }
}
