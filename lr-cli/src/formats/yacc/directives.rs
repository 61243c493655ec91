//! The `%` directives outside rules.

use lr_core::{Associativity, Method, Precedence};

use super::lexer::Kind;
use super::parser::Parser;
use super::syntax::{Mention, TokenDeclaration};
use crate::remark::{Remark, suggestion};

const IN_ALTERNATIVES: &str = "%prec %empty %dprec %merge";

/// These may stand among the rules, so one ends an alternative that has no `;`.
const AMONG_RULES: &str = "%token %term %left %right %nonassoc %binary %precedence %nterm %type %start %default-prec \
    %no-default-prec %define %code %union %destructor %printer";

const ABOUT_TABLES: &str = "%expect %expect-rr %glr-parser %nondeterministic-parser";

/// These shape the code that Bison writes, and leave the language and the tables alone.
const ABOUT_GENERATED_CODE: &str = "%code %debug %defines %destructor %error-verbose %file-prefix %fixed-output-files \
    %header %initial-action %language %lex-param %locations %name-prefix %no-lines %output %param %parse-param %printer \
    %pure-parser %require %skeleton %token-table %type %union %verbose %yacc";

fn is_among(list: &str, name: &str) -> bool {
    list.split(' ').any(|known| known == name.replace('_', "-"))
}

fn known_directives() -> impl Iterator<Item = &'static str> {
    [IN_ALTERNATIVES, AMONG_RULES, ABOUT_TABLES, ABOUT_GENERATED_CODE].into_iter().flat_map(|list| list.split(' '))
}

/// The error for a directive that neither belongs to an alternative nor can end one. To pass over it
/// would lose the symbols after it.
pub(super) fn misplaced_in_alternative(name: &str) -> Option<String> {
    if is_among(AMONG_RULES, name) {
        None
    } else if is_among(ABOUT_TABLES, name) || is_among(ABOUT_GENERATED_CODE, name) {
        Some(format!("`{name}` cannot be inside a rule; put it before the first `%%`"))
    } else {
        Some(format!("`{name}` is not a directive{}", suggestion(name, known_directives())))
    }
}

impl Parser<'_> {
    pub(super) fn directive(&mut self) -> Result<(), Remark> {
        let directive = self.take();
        match directive.name.replace('_', "-").as_str() {
            "%token" | "%term" => self.declare_tokens(None)?,
            "%left" => self.declare_level(&directive, Associativity::Left)?,
            "%right" => self.declare_level(&directive, Associativity::Right)?,
            "%nonassoc" | "%binary" => self.declare_level(&directive, Associativity::Nonassoc)?,
            "%precedence" => self.declare_level(&directive, Associativity::Unspecified)?,
            "%nterm" => {
                let names = self.symbols()?;
                self.syntax.nonterminals.extend(names);
            }
            "%start" => {
                let names = self.symbols()?;
                self.syntax.starts.extend(names);
            }
            "%expect" => {
                self.syntax.expected_conflicts.shift_reduce = self.number()?;
                self.syntax.expected_numbers[0] = Some(self.last_span());
            }
            "%expect-rr" => {
                self.syntax.expected_conflicts.reduce_reduce = self.number()?;
                self.syntax.expected_numbers[1] = Some(self.last_span());
            }
            "%default-prec" => self.syntax.lacks_default_precedence = false,
            "%no-default-prec" => self.syntax.lacks_default_precedence = true,
            "%define" => self.define(&directive)?,
            name if is_among(IN_ALTERNATIVES, name) => {
                return Err(Remark::error(
                    directive.span,
                    format!("`{}` belongs inside an alternative", directive.name),
                ));
            }
            "%glr-parser" | "%nondeterministic-parser" => self.syntax.is_glr = true,
            name => {
                if !is_among(ABOUT_GENERATED_CODE, name) {
                    let guess = suggestion(name, known_directives());
                    self.warn_ignored(&directive, &format!("it is not a directive that `lr` knows{guess}"));
                }
                self.skip_arguments();
            }
        }
        Ok(())
    }

    /// Stops at anything that could be part of a rule, other than a symbol or code.
    fn skip_arguments(&mut self) {
        let is_argument = |kind| matches!(kind, Kind::Number | Kind::Tag | Kind::Code | Kind::Equals | Kind::Reference);
        while self.symbol().is_some() || is_argument(self.peek(0)).then(|| self.take()).is_some() {}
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

    fn declare_level(&mut self, directive: &Mention, associativity: Associativity) -> Result<(), Remark> {
        self.declare_tokens(Some(Precedence::new(self.syntax.precedence_lines.len() as u32 + 1, associativity)))?;
        self.syntax.precedence_lines.push(directive.span.start..self.last_span().end);
        Ok(())
    }

    fn declare_tokens(&mut self, precedence: Option<Precedence>) -> Result<(), Remark> {
        let before = self.syntax.tokens.len();
        while let Some(symbol) = self.listed_symbol() {
            let number = if self.peek(0) == Kind::Number { Some(self.number()?) } else { None };
            // In a precedence line, a string is a token of its own.
            let alias =
                if precedence.is_none() && !symbol.name.starts_with('"') { self.eat(Kind::String) } else { None };
            self.syntax.tokens.push(TokenDeclaration { symbol, number, alias, precedence });
        }
        if self.syntax.tokens.len() == before { Err(self.unexpected("a token")) } else { Ok(()) }
    }

    fn define(&mut self, directive: &Mention) -> Result<(), Remark> {
        let variable = self.symbol().ok_or_else(|| self.unexpected("a variable's name"))?;
        let value = self.symbol().or_else(|| self.eat(Kind::Code)).or_else(|| self.eat(Kind::Number));
        let whole =
            Mention { name: format!("%define {}", variable.name), span: directive.span.start..variable.span.end };
        let text = value.as_ref().map_or("", |value| value.name.trim_matches(['"', '{', '}', ' ']));
        match (variable.name.as_str(), text) {
            ("lr.type", "lalr") => self.syntax.method = Some(Method::Lalr),
            ("lr.type", "ielr") => self.syntax.method = Some(Method::Lr),
            ("lr.type", "canonical-lr") => self.syntax.method = Some(Method::Canonical),
            ("lr.type", _) => {
                return Err(Remark::error(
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
