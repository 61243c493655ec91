//! The `%` directives outside rules.

use lr_core::{Associativity, Method, Precedence};

use super::Remark;
use super::lexer::Kind;
use super::parser::{Mention, Parser, TokenDeclaration};

/// These shape the C code that Bison writes, and leave the language and the tables alone.
const ABOUT_GENERATED_CODE: &[&str] = &[
    "%code",
    "%debug",
    "%defines",
    "%destructor",
    "%error-verbose",
    "%file-prefix",
    "%fixed-output-files",
    "%header",
    "%initial-action",
    "%language",
    "%lex-param",
    "%locations",
    "%name-prefix",
    "%no-lines",
    "%output",
    "%param",
    "%parse-param",
    "%printer",
    "%pure-parser",
    "%require",
    "%skeleton",
    "%token-table",
    "%type",
    "%union",
    "%verbose",
    "%yacc",
];

impl Parser<'_> {
    pub(super) fn directive(&mut self) -> Result<(), Remark> {
        let directive = self.take();
        match directive.name.replace('_', "-").as_str() {
            "%token" | "%term" => self.declare_tokens(None)?,
            "%left" => self.declare_level(Associativity::Left)?,
            "%right" => self.declare_level(Associativity::Right)?,
            "%nonassoc" | "%binary" => self.declare_level(Associativity::Nonassoc)?,
            "%precedence" => self.declare_level(Associativity::Unspecified)?,
            "%nterm" => {
                let names = self.symbols()?;
                self.file.nonterminals.extend(names);
            }
            "%start" => {
                let names = self.symbols()?;
                self.file.starts.extend(names);
            }
            "%expect" => self.file.settings.expected_shift_reduce = self.number()?,
            "%expect-rr" => self.file.settings.expected_reduce_reduce = self.number()?,
            "%default-prec" => self.file.lacks_default_precedence = false,
            "%no-default-prec" => self.file.lacks_default_precedence = true,
            "%define" => self.define(&directive)?,
            "%prec" | "%empty" | "%dprec" | "%merge" => {
                return Err(Remark::new(directive.span, format!("`{}` belongs inside an alternative", directive.name)));
            }
            "%glr-parser" | "%nondeterministic-parser" => {
                self.warn_ignored(&directive, "the parser is deterministic, and resolves conflicts as yacc does");
            }
            name => {
                if !ABOUT_GENERATED_CODE.contains(&name) {
                    self.warn_ignored(&directive, "it is not a directive that `lr` knows");
                }
                while !matches!(self.peek(0), Kind::Directive | Kind::Separator | Kind::Semicolon | Kind::End)
                    && !self.is_at_rule()
                {
                    self.take();
                }
            }
        }
        Ok(())
    }

    /// The next symbol of a list, which may have types in it.
    fn listed_symbol(&mut self) -> Option<Mention> {
        while self.eat(Kind::Tag).is_some() {}
        self.symbol()
    }

    fn symbols(&mut self) -> Result<Vec<Mention>, Remark> {
        let symbols: Vec<_> = std::iter::from_fn(|| self.listed_symbol()).collect();
        if symbols.is_empty() { Err(self.unexpected("a symbol")) } else { Ok(symbols) }
    }

    fn declare_level(&mut self, associativity: Associativity) -> Result<(), Remark> {
        self.precedence_levels += 1;
        self.declare_tokens(Some(Precedence::new(self.precedence_levels, associativity)))
    }

    fn declare_tokens(&mut self, precedence: Option<Precedence>) -> Result<(), Remark> {
        let before = self.file.tokens.len();
        while let Some(symbol) = self.listed_symbol() {
            let number = if self.peek(0) == Kind::Number { Some(self.number()?) } else { None };
            // In a precedence line, a string is a token of its own.
            let alias =
                if precedence.is_none() && !symbol.name.starts_with('"') { self.eat(Kind::String) } else { None };
            self.file.tokens.push(TokenDeclaration { symbol, number, alias, precedence });
        }
        if self.file.tokens.len() == before { Err(self.unexpected("a token")) } else { Ok(()) }
    }

    fn define(&mut self, directive: &Mention) -> Result<(), Remark> {
        let variable = self.symbol().ok_or_else(|| self.unexpected("a variable's name"))?;
        let value = self.symbol().or_else(|| self.eat(Kind::Code)).or_else(|| self.eat(Kind::Number));
        let whole =
            Mention { name: format!("%define {}", variable.name), span: directive.span.start..variable.span.end };
        let text = value.as_ref().map_or("", |value| value.name.trim_matches(['"', '{', '}', ' ']));
        match (variable.name.as_str(), text) {
            ("lr.type", "lalr") => self.file.settings.method = Some(Method::Lalr),
            ("lr.type", "ielr") => self.file.settings.method = Some(Method::Lr),
            ("lr.type", "canonical-lr") => self.file.settings.method = Some(Method::Canonical),
            ("lr.type", _) => {
                return Err(Remark::new(
                    value.map_or(whole.span, |value| value.span),
                    "`lr.type` must be `lalr`, `ielr` or `canonical-lr`",
                ));
            }
            ("lr.keep-unreachable-state" | "lr.keep-unreachable-states", "false") => {
                self.warn_ignored(&whole, "unreachable states are always counted")
            }
            ("lr.default-reduction" | "lr.default-reductions", _) => {
                self.warn_ignored(&whole, "errors are found exactly, whatever the default reductions")
            }
            _ => {}
        }
        Ok(())
    }
}
