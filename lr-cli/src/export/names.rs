//! Gives a translated grammar back the names that its own file has.

use std::collections::HashMap;

use lr_codegen::source::written::{Grammar, Symbol};

type Names = HashMap<String, Option<String>>;

pub(crate) fn restore_names(grammar: &mut Grammar, names: &Names) {
    for rule in &mut grammar.rules {
        restore(&mut rule.name, names);
        rule.alternatives.iter_mut().flat_map(|own| &mut own.symbols).for_each(|symbol| restore_in(symbol, names));
    }
    grammar.tokens.iter_mut().flat_map(|token| &mut token.name).for_each(|name| restore(name, names));
    for level in &mut grammar.levels {
        let mut words: Vec<String> = level.split(' ').map(str::to_owned).collect();
        words[1..].iter_mut().for_each(|word| restore(word, names));
        *level = words.join(" ");
    }
}

/// Only if it is still a word, which a link can have as it is.
fn restore(name: &mut String, names: &Names) {
    let is_word = |written: &&String| written.chars().all(|own| own.is_alphanumeric() || "_.-".contains(own));
    if let Some(written) = names.get(name).and_then(Option::as_ref).filter(is_word) {
        name.clone_from(written);
    }
}

fn restore_in(symbol: &mut Symbol, names: &Names) {
    let inner: Vec<&mut Symbol> = match symbol {
        Symbol::Literal(_) | Symbol::Word(_) => Vec::new(),
        Symbol::Named(name, arguments) => {
            restore(name, names);
            arguments.iter_mut().collect()
        }
        Symbol::List(_, arguments) => arguments.iter_mut().collect(),
        Symbol::Group(choices) => choices.iter_mut().flatten().collect(),
        Symbol::Repeated(inner, _) => vec![inner],
    };
    inner.into_iter().for_each(|own| restore_in(own, names));
}
