//! Checks that a regular expression can be a token's pattern.

use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look};

use super::error::PatternError;
use super::syntax::{self, Encoding, Expression, Lookahead};

/// Each costs a level of recursion when trailing contexts are compiled.
const MAX_ASSERTIONS: usize = 100;

/// In ascending order of who wins at equal length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Regex,
    FoldedLiteral,
    Literal,
    /// A literal's own text with a trailing context, such as `>(?=>)` beside `">"`.
    LiteralInContext,
    Anchored,
}

/// A set of non-empty strings, perhaps with a condition on what follows them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub(super) hir: Hir,
    pub(super) kind: Kind,
    /// It takes its first match in order of preference, not its longest.
    pub(super) is_lazy: bool,
}

/// Pieces that patterns can use as `(?&Name)`.
#[derive(Clone, Debug)]
pub struct NamedPatterns {
    encoding: Encoding,
    defined: Vec<(String, Expression)>,
}

impl NamedPatterns {
    /// None yet.
    ///
    /// ```
    #[doc = given!(lexer)]
    /// assert!(NamedPatterns::new(Encoding::Text).regex("(?&Digit)").is_err());
    /// ```
    pub fn new(encoding: Encoding) -> Self {
        NamedPatterns { encoding, defined: Vec::new() }
    }

    /// The names that `source` uses, up to its first syntax error.
    ///
    /// ```
    #[doc = given!(lexer)]
    /// assert_eq!(NamedPatterns::used_by("(?&Sign)?(?&Digit)+"), ["Sign", "Digit"]);
    /// ```
    pub fn used_by(source: &str) -> Vec<&str> {
        syntax::names_in(source)
    }

    /// Adds a piece, which may use those added before it.
    ///
    /// ```
    #[doc = given!(lexer)]
    /// let mut named = NamedPatterns::new(Encoding::Text);
    /// assert!(named.define("Digit", "[0-9]").is_ok() && named.define("Digits", "(?&Digit)+").is_ok());
    /// ```
    pub fn define(&mut self, name: &str, source: &str) -> Result<(), PatternError> {
        let expression = syntax::parse(source, self.encoding, &self.defined)?;
        check_assertions(&without_anchor(&expression).unwrap_or_else(|| expression.hir.clone()))?;
        self.defined.push((name.to_owned(), expression));
        Ok(())
    }

    /// Like [`Pattern::regex`], with these pieces.
    ///
    /// ```
    #[doc = given!(lexer)]
    /// let mut named = NamedPatterns::new(Encoding::Text);
    /// named.define("Digit", "[0-9]").unwrap();
    /// assert!(named.regex("(?&Digit)+").is_ok());
    /// ```
    pub fn regex(&self, source: &str) -> Result<Pattern, PatternError> {
        let expression = syntax::parse(source, self.encoding, &self.defined)?;
        let (hir, kind) = match without_anchor(&expression) {
            Some(rest) => (rest, Kind::Anchored),
            None => (expression.hir, Kind::Regex),
        };
        check_assertions(&hir)?;
        if matches_empty(&hir) {
            let problem = "this pattern matches the empty string\n\
                           help: a token needs at least one character; try `+` in place of `*`";
            return Err(PatternError(problem.to_owned()));
        }
        Ok(Pattern { is_lazy: has_lazy_repetition(&hir), hir, kind })
    }
}

impl Pattern {
    /// Parses the syntax of the `regex` crate. The only assertions are a leading `\A`, which means
    /// the start of the input, and a trailing `(?=…)`, `(?!…)`, `\b` or `$`. A pattern with a lazy
    /// repetition takes its first match in that crate's order of preference, not its longest.
    ///
    /// ```
    #[doc = given!(lexer)]
    /// assert!(Pattern::regex("[a-z]+", Encoding::Text).is_ok() && Pattern::regex("^a", Encoding::Text).is_err());
    /// ```
    pub fn regex(source: &str, encoding: Encoding) -> Result<Pattern, PatternError> {
        NamedPatterns::new(encoding).regex(source)
    }

    /// Exactly these bytes, which for [`Encoding::Text`] must be UTF-8. With `ignore_case`, UTF-8
    /// also matches in any simple case folding, and other bytes in either ASCII case.
    ///
    /// ```
    #[doc = given!(lexer)]
    /// let rule = Rule::new(Pattern::literal(b"a+", false, Encoding::Text).unwrap(), Outcome::Token(one));
    /// assert_eq!(build(&[rule]).unwrap().sample(0), Some("a+"));
    /// ```
    pub fn literal(bytes: &[u8], ignore_case: bool, encoding: Encoding) -> Result<Pattern, PatternError> {
        let text = std::str::from_utf8(bytes);
        if bytes.is_empty() {
            return Err(PatternError("a literal cannot be empty".to_owned()));
        }
        if text.is_err() && encoding == Encoding::Text {
            return Err(PatternError("this literal is not UTF-8, so the parser needs `#[bytes]`".to_owned()));
        }
        if !ignore_case {
            return Ok(Pattern { hir: Hir::literal(bytes), kind: Kind::Literal, is_lazy: false });
        }
        let parts = match text {
            Ok(text) => text.chars().map(fold_char).collect(),
            Err(_) => bytes.iter().copied().map(fold_byte).collect(),
        };
        Ok(Pattern { hir: Hir::concat(parts), kind: Kind::FoldedLiteral, is_lazy: false })
    }

    /// The expression, without a leading `\A`. For tools that write it in another syntax.
    #[doc(hidden)]
    pub fn expression(&self) -> &Hir {
        &self.hir
    }

    /// If a part of an expression is a lookahead: its body, and whether it is negated.
    #[doc(hidden)]
    pub fn lookahead(part: &Hir) -> Option<(&Hir, bool)> {
        Lookahead::of(part).map(|lookahead| (lookahead.body, lookahead.is_negated))
    }

    /// Whether it begins with `\A`.
    #[doc(hidden)]
    pub fn is_anchored(&self) -> bool {
        self.kind == Kind::Anchored
    }

    /// What comes before its trailing context, if it has one and that is a fixed text.
    pub(super) fn text_before_context(&self) -> Option<&Hir> {
        let HirKind::Concat(parts) = self.hir.kind() else { return None };
        let is_context = |hir: &Hir| matches!(hir.kind(), HirKind::Look(_)) || Lookahead::of(hir).is_some();
        let is_fixed = self.kind == Kind::Regex && matches!(parts[0].kind(), HirKind::Literal(_));
        (is_fixed && parts[1..].iter().all(is_context)).then_some(&parts[0])
    }

    pub(super) fn names_byte_order_mark(&self) -> bool {
        names_byte_order_mark(&self.hir)
    }

    pub(super) fn is_literal(&self) -> bool {
        matches!(self.kind, Kind::Literal | Kind::FoldedLiteral)
    }
}

fn fold_char(letter: char) -> Hir {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(letter, letter)]);
    class.case_fold_simple();
    Hir::class(Class::Unicode(class))
}

fn fold_byte(byte: u8) -> Hir {
    let mut class = ClassBytes::new([ClassBytesRange::new(byte, byte)]);
    class.case_fold_simple();
    Hir::class(Class::Bytes(class))
}

/// The rest, if the expression begins with `\A`.
fn without_anchor(expression: &Expression) -> Option<Hir> {
    let parts = match expression.hir.kind() {
        HirKind::Concat(parts) => parts,
        _ => std::slice::from_ref(&expression.hir),
    };
    (expression.has_input_anchor && parts[0] == Hir::look(Look::Start)).then(|| Hir::concat(parts[1..].to_vec()))
}

fn check_assertions(hir: &Hir) -> Result<(), PatternError> {
    if count_assertions(hir, true).map_err(PatternError)? > MAX_ASSERTIONS {
        return Err(PatternError(format!("this pattern is over the limit of {MAX_ASSERTIONS} assertions")));
    }
    Ok(())
}

// The parser limits nesting, so these recursions are shallow.

/// Fails at one that is unsupported or misplaced. `is_last`: nothing can be read after `hir`.
fn count_assertions(hir: &Hir, mut is_last: bool) -> Result<usize, String> {
    let lookahead = Lookahead::of(hir);
    let spelling = match (hir.kind(), lookahead) {
        (_, Some(Lookahead { is_negated: false, .. })) => "(?=…)",
        (_, Some(Lookahead { is_negated: true, .. })) => "(?!…)",
        (HirKind::Look(Look::End | Look::EndLF | Look::EndCRLF), _) => "$",
        (HirKind::Look(Look::WordAscii | Look::WordUnicode), _) => r"\b",
        (HirKind::Look(Look::Start | Look::StartLF | Look::StartCRLF), _) => {
            return Err("a pattern cannot look at the text before it, so it cannot use `^`\n\
                        help: a token starts where the last one ended; only a leading `\\A`, for the start of the \
                        input, is allowed"
                .to_owned());
        }
        (HirKind::Look(_), _) => {
            return Err("of the word assertions, a pattern can only use `\\b`\n\
                        help: end the pattern in `(?=\\w)` or `(?!\\w)`"
                .to_owned());
        }
        (HirKind::Repetition(repetition), _) => {
            return count_assertions(&repetition.sub, is_last && repetition.max == Some(1));
        }
        (kind, _) => {
            let mut count = 0;
            for part in kind.subs().iter().rev() {
                count += count_assertions(part, is_last)?;
                is_last &= matches!(kind, HirKind::Alternation(_)) || reads_nothing(part);
            }
            return Ok(count);
        }
    };
    if !is_last {
        let help = match spelling {
            r"\b" => {
                "a token starts where the last one ended, so it needs no `\\b` before it; inside, write out the characters"
            }
            "$" => "to go on past the end of a line, match the `\\n`",
            _ => "to stop before some text, use a lazy repetition, as in `.+?(?=end)`",
        };
        return Err(format!("`{spelling}` can only be at the end of a pattern\nhelp: {help}"));
    }
    Ok(1 + lookahead.map_or(Ok(0), |lookahead| count_assertions(lookahead.body, true))?)
}

/// A class names it only if it lists it alone, and not within a range.
fn names_byte_order_mark(hir: &Hir) -> bool {
    const MARK: char = '\u{FEFF}';
    match hir.kind() {
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).contains(MARK),
        HirKind::Class(Class::Unicode(class)) => class.ranges().contains(&ClassUnicodeRange::new(MARK, MARK)),
        kind => kind.subs().iter().any(names_byte_order_mark),
    }
}

fn reads_nothing(hir: &Hir) -> bool {
    Lookahead::of(hir).is_some()
        || !matches!(hir.kind(), HirKind::Literal(_) | HirKind::Class(_)) && hir.kind().subs().iter().all(reads_nothing)
}

fn has_lazy_repetition(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy && repetition.max != Some(repetition.min))
        || hir.kind().subs().iter().any(has_lazy_repetition)
}

fn matches_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repetition) => repetition.min == 0 || matches_empty(&repetition.sub),
        HirKind::Alternation(choices) => choices.iter().any(matches_empty),
        sequence => Lookahead::of(hir).is_some() || sequence.subs().iter().all(matches_empty),
    }
}
