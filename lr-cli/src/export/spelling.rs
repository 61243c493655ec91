//! Spells symbols and tokens in the EBNF of the XML specification, with templates added.

use lr_codegen::source::written::{Origin, Rule, Symbol, Token};

/// Its name, with a template's parameters.
pub(super) fn head(rule: &Rule) -> String {
    applied(&rule.name, &rule.parameters)
}

fn applied(name: &str, arguments: &[String]) -> String {
    if arguments.is_empty() { name.to_owned() } else { format!("{name}<{}>", arguments.join(", ")) }
}

pub(super) fn symbol(own: &Symbol) -> String {
    let each = |symbols: &[Symbol]| symbols.iter().map(symbol).collect::<Vec<_>>();
    match own {
        Symbol::Literal(bytes) => literal(bytes),
        Symbol::Word(name) => name.clone(),
        Symbol::Named(name, arguments) => applied(name, &each(arguments)),
        Symbol::List(name, arguments) => applied(name, &each(&arguments[..])),
        Symbol::Repeated(inner, operator) => format!("{}{operator}", symbol(inner)),
        Symbol::Group(choices) => {
            format!("({})", choices.iter().map(|choice| each(choice).join(" ")).collect::<Vec<_>>().join(" | "))
        }
    }
}

/// The notation has no escapes. So a literal may be in several pieces, with `#xA` for what cannot be shown.
fn literal(bytes: &[u8]) -> String {
    let mut pieces = Vec::new();
    for chunk in bytes.utf8_chunks() {
        let mut rest = chunk.valid();
        while let Some(first) = rest.chars().next() {
            let shown = &rest[..rest.find(char::is_control).unwrap_or(rest.len())];
            let reach = |quote| (shown.find(quote).unwrap_or(shown.len()), quote);
            let (length, quote) = if reach('"').0 >= reach('\'').0 { reach('"') } else { reach('\'') };
            pieces.push(if length == 0 {
                format!("#x{:X}", u32::from(first))
            } else {
                format!("{quote}{}{quote}", &rest[..length])
            });
            rest = &rest[length.max(first.len_utf8())..];
        }
        pieces.extend(chunk.invalid().iter().map(|byte| format!("#x{byte:X}")));
    }
    if pieces.len() == 1 { pieces.remove(0) } else { format!("({})", pieces.join(" ")) }
}

/// A token's pattern between slashes, if it has one.
pub(super) fn pattern(token: &Token) -> Option<String> {
    let (Origin::Token(regex) | Origin::Skip(regex) | Origin::Pattern(regex)) = &token.origin else { return None };
    // Under `(?x)`, line breaks and tabs are layout.
    let is_hidden = |character: char| character.is_control() && !regex.starts_with("(?x");
    let shown = regex.chars().map(|own| if is_hidden(own) { own.escape_default().to_string() } else { own.into() });
    Some(format!("/{}/", shown.collect::<String>()))
}

/// What else there is to know of a token, if anything.
pub(super) fn description(token: &Token) -> Option<String> {
    let origin = match &token.origin {
        Origin::Token(_) => None,
        Origin::Skip(_) => Some("skipped".to_owned()),
        Origin::Pattern(_) => Some("a part of other patterns".to_owned()),
        Origin::Guard(base) => Some(format!("a {base} that passes a test")),
        Origin::Layout => Some("made from line breaks and indentation".to_owned()),
        Origin::Rust => Some("made by the lexer's own code".to_owned()),
    };
    let parts: Vec<String> =
        origin.into_iter().chain(token.mode.iter().map(|mode| format!("in the mode {mode}"))).collect();
    (!parts.is_empty()).then(|| parts.join(", "))
}

/// Calls `visit` with each symbol of a rule at any depth, and whether it is in the arguments of the user's template.
pub(super) fn visit_symbols<'a>(rule: &'a Rule, visit: &mut dyn FnMut(&'a Symbol, bool)) {
    let symbols = rule.alternatives.iter().flat_map(|alternative| &alternative.symbols);
    let mut pending: Vec<_> = symbols.rev().map(|own| (own, false)).collect();
    while let Some((own, is_argument)) = pending.pop() {
        visit(own, is_argument);
        let inner: Vec<&Symbol> = match own {
            Symbol::Literal(_) | Symbol::Word(_) => Vec::new(),
            Symbol::Named(_, arguments) => arguments.iter().collect(),
            Symbol::List(_, arguments) => arguments.iter().collect(),
            Symbol::Group(choices) => choices.iter().flatten().collect(),
            Symbol::Repeated(inner, _) => vec![inner],
        };
        pending.extend(inner.into_iter().rev().map(|inner| (inner, is_argument || matches!(own, Symbol::Named(..)))));
    }
}
