//! The rules of a grammar's lexer, for tools that write them in another syntax. They change from one version to the next.

#![allow(missing_docs)]

use lr_core::Terminal;
use lr_core::lexer::Pattern;

use super::definition::Definition;
use super::files::Location;
use crate::describe::ModeChange;
use crate::diagnostics::Diagnostics;
use crate::lexer;

pub struct Lexer {
    pub rules: Vec<Rule>,
    /// Their names.
    pub modes: Vec<String>,
    /// That of the first entry point.
    pub start_mode: usize,
    /// The terminals that layout makes.
    pub layout: Vec<Terminal>,
    /// Those that only test the gap between two tokens.
    pub gap_words: Vec<Terminal>,
}

pub struct Rule {
    /// That of a token or a skip. A literal has none.
    pub name: Option<String>,
    pub display_name: Option<String>,
    pub literal: Option<Vec<u8>>,
    pub pattern: Pattern,
    /// Its own terminal, and then the others that the parser may read it as. Empty for a skip.
    pub terminals: Vec<Terminal>,
    pub modes: Vec<usize>,
    pub mode_change: ModeChange,
    pub priority: i32,
    /// Whether it is contextual, or a soft keyword.
    pub must_fit: bool,
    pub has_finish: bool,
    pub location: Location,
}

impl Definition {
    /// `None` with `extern` tokens, or after errors.
    #[doc(hidden)]
    pub fn lexer(&self) -> Option<Lexer> {
        let Definition { file, scope, bnf, .. } = self;
        let lexer = lexer::build(file, scope, bnf, &self.lexers, &mut Diagnostics::default())?;
        let rules = lexer.patterns(file).into_iter().map(|(source, pattern)| {
            let attributes = source.token.map(|token| &token.attributes);
            Rule {
                name: source.name.filter(|name| name.literal.is_none()).map(|name| name.text.clone()),
                display_name: attributes.and_then(|own| Some(own.display.as_ref()?.0.clone())),
                literal: source.name.and_then(|name| name.literal.clone()),
                pattern,
                terminals: source.readings(scope).collect(),
                modes: source.modes.clone(),
                mode_change: ModeChange::new(file, source.mode_change()),
                priority: attributes.map_or(0, |own| own.priority),
                must_fit: attributes.is_some_and(|own| own.is_contextual || own.soft.is_some()),
                has_finish: attributes.is_some_and(|own| own.finish.is_some()),
                location: Location::of(source.span.into(), self.files()),
            }
        });
        let layout = file.tokens.iter().filter(|token| matches!(token.definition, crate::syntax::Definition::Layout));
        Some(Lexer {
            rules: rules.collect(),
            modes: ["main".to_owned()].into_iter().chain(file.modes.iter().map(|mode| mode.text.clone())).collect(),
            start_mode: bnf.entries.first().map_or(0, |&rule| file.start_mode(&file.rules[rule])),
            layout: layout.filter_map(|token| scope.terminal(token.name.as_ref()?)).collect(),
            gap_words: file.gaps.iter().filter_map(|gap| scope.terminal(&gap.name)).collect(),
        })
    }
}
