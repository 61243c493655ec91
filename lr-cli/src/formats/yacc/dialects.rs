//! Recognises the relatives of yacc that `lr` does not read, so that they are refused and not misread.

use std::ops::Range;

use super::lexer::{Kind, Token};
use crate::remark::Remark;
use crate::source::Source;

const MENHIR_DIRECTIVES: [&str; 5] = ["%inline", "%public", "%parameter", "%on_error_reduce", "%attribute"];

pub(super) fn refuse(source: &Source, tokens: &[Token]) -> Result<(), Remark> {
    let separator = tokens.iter().position(|token| token.kind == Kind::Separator).unwrap_or(tokens.len());
    let file = Evidence { text: &source.text, tokens, declarations: &tokens[..separator], rules: &tokens[separator..] };
    let by_name = |extension| source.has_extension(extension).then_some(0..0);
    let found = [
        ("a Lemon", file.lemon().or(by_name("lemon"))),
        ("a Menhir", file.menhir()),
        ("an ocamlyacc or Menhir", file.ocaml_comment().or_else(|| file.leading_bar()).or(by_name("mly"))),
    ];
    let Some((dialect, span)) = found.into_iter().find_map(|(dialect, span)| Some((dialect, span?))) else {
        return Ok(());
    };
    Err(Remark::error(span, format!("this is {dialect} file, and that dialect is not read by `lr`")))
}

struct Evidence<'a> {
    text: &'a str,
    tokens: &'a [Token],
    declarations: &'a [Token],
    rules: &'a [Token],
}

impl Evidence<'_> {
    fn spelling(&self, token: &Token) -> &str {
        &self.text[token.span.clone()]
    }

    /// The first place outside code and comments where `text` is written.
    fn find(&self, tokens: &[Token], text: &str) -> Option<Range<usize>> {
        let start = tokens.iter().map(|token| token.span.start).find(|&start| self.text[start..].starts_with(text))?;
        Some(start..start + text.len())
    }

    /// Lemon has no `%%`, and writes `expr ::= expr PLUS term.`
    fn lemon(&self) -> Option<Range<usize>> {
        let has_full_stop = self.declarations.iter().any(|token| self.spelling(token).ends_with('.'));
        self.find(self.declarations, "::=").filter(|_| has_full_stop)
    }

    /// Both OCaml tools want a `%start`, and their actions are expressions, with no `$$`.
    fn may_be_ocaml(&self) -> bool {
        let sets_result =
            self.rules.iter().any(|token| token.kind == Kind::Code && self.spelling(token).contains("$$"));
        self.find(self.declarations, "%start").is_some() && !sets_result
    }

    fn menhir(&self) -> Option<Range<usize>> {
        let directive = self.tokens.windows(2).find(|pair| {
            let name = self.spelling(&pair[0]);
            MENHIR_DIRECTIVES.contains(&name) || (name, pair[1].kind) == ("%start", Kind::Tag)
        });
        // `x = expr`, `list(expr)` and `let expr :=`
        let construct = self.rules.windows(3).find(|three| {
            matches!(
                [three[0].kind, three[1].kind, three[2].kind],
                [Kind::Name, Kind::Equals | Kind::Stray('('), Kind::Name] | [Kind::Name, Kind::Colon, Kind::Equals]
            )
        });
        let is_typed = self.find(self.declarations, "%type").is_some() && self.may_be_ocaml();
        let tokens = directive.or(construct.filter(|_| is_typed))?;
        Some(tokens[0].span.start..tokens[1].span.end)
    }

    fn ocaml_comment(&self) -> Option<Range<usize>> {
        self.find(self.tokens, "(*")
            .filter(|comment| self.text[comment.end..].contains("*)") && self.text.contains("%%"))
    }

    /// In yacc, `list: | list item` begins with an empty alternative. In ocamlyacc the bar means nothing.
    /// There every alternative has an action, and that is no statement.
    fn leading_bar(&self) -> Option<Range<usize>> {
        let bar = self.rules.windows(2).find(|pair| [pair[0].kind, pair[1].kind] == [Kind::Colon, Kind::Bar])?;
        let actions = || self.rules.iter().filter(|token| token.kind == Kind::Code);
        let bodies = || actions().map(|action| self.text[action.span.start + 1..action.span.end - 1].trim());
        let are_expressions = bodies().any(|body| !body.is_empty())
            && !bodies().any(|body| body.trim_end_matches(['}', ' ', '\n', '\t']).ends_with(';'));
        let alternatives = self.rules.windows(2).filter(|pair| match pair[0].kind {
            Kind::Colon => pair[1].kind != Kind::Bar,
            kind => kind == Kind::Bar,
        });
        let is_typed =
            self.find(self.declarations, "%type").is_some() && self.find(self.declarations, "%union").is_none();
        let is_ocaml = self.may_be_ocaml() && is_typed && are_expressions && actions().count() == alternatives.count();
        is_ocaml.then(|| bar[1].span.clone())
    }
}
