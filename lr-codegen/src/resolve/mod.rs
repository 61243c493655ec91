//! Works out what each name means, and creates the terminals.

mod hooks;
mod layout;
mod lexer;
mod mistakes;
mod modes;
mod parameters;
mod resolver;
mod rules;
mod scope;
mod tokens;

use resolver::Resolver;
pub(crate) use scope::{Meaning, ParameterUse, Scope, TerminalInfo};

use crate::diagnostics::Diagnostics;
use crate::syntax::File;

pub(crate) fn resolve(file: &File, diagnostics: &mut Diagnostics) -> Scope {
    let mut resolver = Resolver::new(file, diagnostics);
    resolver.define_tokens();
    resolver.define_rules();
    resolver.classify_parameters();
    resolver.define_literals();
    resolver.define_lexer_names();
    resolver.define_levels();
    resolver.check_token_attributes();
    resolver.check_layout();
    resolver.check_made_tokens();
    resolver.check_rules();
    resolver.check_mistakes();
    resolver.scope
}
