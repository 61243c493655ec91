//! `@L` and `@R`, as the starts and ends of the spans that `grammar!` binds.

use std::collections::BTreeMap;
use std::ops::Range;

use super::syntax::{File, Rule, Symbol};
use super::types::{Types, tuple};
use crate::formats::translate::code::{self, Kind, Token};
use crate::formats::translate::names::Variables;
use crate::remark::Remark;

/// How a byte offset becomes the file's `Location`.
pub(super) enum Conversion {
    None,
    /// To this integer type.
    Cast(String),
    /// By the function that is the parser's argument of this name.
    Call(String),
}

impl Conversion {
    /// Adds the argument to the `grammar` line, if one is needed.
    pub(super) fn choose(file: &mut File, text: &str, remarks: &mut Vec<Remark>) -> Conversion {
        let is_used = file.alternatives().any(|(_, alternative)| alternative.symbols().any(|own| own.is_location()));
        let Some(location) = file.associated_type("Location").filter(|_| is_used).cloned() else {
            return Conversion::None;
        };
        match &*location.text {
            "usize" => Conversion::None,
            "u16" | "u32" | "u64" | "i32" | "i64" | "isize" => Conversion::Cast(location.text),
            wanted => {
                let mut names = Variables::avoiding([text]);
                let (name, generic) = (names.fresh("locate"), names.fresh("Locate"));
                file.header.generics += &format!(", {generic}: Fn(usize) -> {wanted}");
                file.header.parameters += &format!(", {name}: &{generic}");
                let message =
                    format!("spans are byte offsets, so the parser's last argument, `{name}`, must turn one into this");
                remarks.push(Remark::warning(location.span, message));
                Conversion::Call(name)
            }
        }
    }

    pub(super) fn apply(&self, offset: String) -> String {
        match self {
            Conversion::None => offset,
            Conversion::Cast(integer) if offset.starts_with("if ") => format!("({offset}) as {integer}"),
            Conversion::Cast(integer) => format!("{offset} as {integer}"),
            Conversion::Call(function) => format!("{function}({offset})"),
        }
    }
}

/// One of an alternative's symbols, other than a location.
pub(super) struct Neighbour {
    /// What its span's variable is named after.
    pub(super) name: String,
    pub(super) when_empty: WhenEmpty,
}

/// What a location beside a symbol is in LALRPOP, if the symbol is empty.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum WhenEmpty {
    Never,
    /// The location looks past it, to the token beyond.
    Vanishes,
    /// It covers the blanks between the tokens around it, if both are in the alternative.
    FillsGap,
    /// It lies at the start of the next token.
    AtNextToken,
}

impl WhenEmpty {
    /// LALRPOP inlines in the order of names, and a location only looks past what was inlined before it.
    /// So `"a"?` and `(A B)*`, which sort before `@L`, vanish, and `A?` does not.
    pub(super) fn of_nullable(symbol: &Symbol, types: &Types<'_>) -> WhenEmpty {
        let is_reduced = |rule: &Rule| rule.attributes.iter().all(|attribute| attribute.name != "inline");
        match symbol {
            Symbol::Named(name, _) if types.rule(name).is_some_and(is_reduced) => WhenEmpty::AtNextToken,
            Symbol::Named(..) => WhenEmpty::FillsGap,
            Symbol::Repeated(inner, _) if matches!(**inner, Symbol::Named(..)) => WhenEmpty::FillsGap,
            _ => WhenEmpty::Vanishes,
        }
    }
}

/// The span variables of one alternative, which are made when first needed.
pub(super) struct Spans {
    symbols: Vec<Neighbour>,
    pub(super) whole: Option<String>,
    /// By the index of the symbol.
    pub(super) of_symbols: BTreeMap<usize, String>,
    /// Whether the last location may lie at the next token in LALRPOP, where no action here can see.
    pub(super) is_moved: bool,
}

impl Spans {
    pub(super) fn new(symbols: Vec<Neighbour>) -> Self {
        Spans { symbols, whole: None, of_symbols: BTreeMap::new(), is_moved: false }
    }

    fn any(&self, indices: Range<usize>, kind: WhenEmpty) -> bool {
        self.symbols[indices].iter().any(|symbol| symbol.when_empty == kind)
    }

    /// `@L` after `position` symbols: where the first one after it that is not empty starts.
    pub(super) fn next_start(&mut self, position: usize, variables: &mut Variables) -> String {
        let count = self.symbols.len();
        let ends_search = |index: &usize| match self.symbols[*index].when_empty {
            WhenEmpty::Never => true,
            WhenEmpty::FillsGap => {
                self.any(0..position, WhenEmpty::Never) && !self.any(position..*index, WhenEmpty::AtNextToken)
            }
            _ => false,
        };
        let last = (position..count).find(ends_search);
        self.is_moved = count == 0 || last.is_none() && self.any(position..count, WhenEmpty::AtNextToken);
        if position == 0 || position == count {
            return format!("{}.{}", self.whole(variables), if position == 0 { "start" } else { "end" });
        }
        let last = last.unwrap_or(count - 1);
        let maybe_empty: Vec<String> = (position..last).map(|index| self.symbol(index, variables)).collect();
        let last = self.symbol(last, variables);
        match &maybe_empty[..] {
            [] => format!("{last}.start"),
            [only] => format!("if {only}.is_empty() {{ {last}.start }} else {{ {only}.start }}"),
            _ => format!(
                "[{}].into_iter().find(|span| !span.is_empty()).unwrap_or({last}).start",
                maybe_empty.join(", ")
            ),
        }
    }

    /// `@R` after `position` symbols. An empty span lies at the end of the token before it, so none needs skipping.
    pub(super) fn previous_end(&mut self, position: usize, variables: &mut Variables) -> String {
        let kind = |index: usize| self.symbols[index].when_empty;
        let nearest = (0..position).rfind(|&index| kind(index) != WhenEmpty::Vanishes);
        let first = nearest.filter(|&index| kind(index) != WhenEmpty::Never);
        let is_next_known = self.any(position..self.symbols.len(), WhenEmpty::Never);
        let mut nullable = (0..position).rev().map(kind).take_while(|&kind| kind != WhenEmpty::Never);
        let is_moved = !is_next_known && nullable.any(|kind| kind == WhenEmpty::AtNextToken);
        let mut end = match position {
            _ if position == self.symbols.len() => format!("{}.end", self.whole(variables)),
            0 => format!("{}.start", self.whole(variables)),
            _ => format!("{}.end", self.symbol(position - 1, variables)),
        };
        if let Some(first) = first.filter(|_| is_next_known) {
            let tests: Vec<_> = (first..position).map(|index| self.symbol(index, variables) + ".is_empty()").collect();
            end = format!("if {} {{ {} }} else {{ {end} }}", tests.join(" && "), self.next_start(position, variables));
        }
        self.is_moved = is_moved;
        end
    }

    fn whole(&mut self, variables: &mut Variables) -> &str {
        self.whole.get_or_insert_with(|| variables.fresh_or("span", "whole"))
    }

    fn symbol(&mut self, index: usize, variables: &mut Variables) -> String {
        self.of_symbols
            .entry(index)
            .or_insert_with(|| variables.fresh(&format!("{}_span", self.symbols[index].name)))
            .clone()
    }
}

/// Gives an action its locations, each a pattern and a value: in place where that is safe, or else by `let`.
pub(super) fn introduce(locations: Vec<(String, String)>, body: &str) -> String {
    let (long, short): (Vec<_>, Vec<_>) = locations.into_iter().partition(|(_, value)| value.contains(['{', '[']));
    let statements: String = long.iter().map(|(pattern, value)| format!("let {pattern} = {value};\n")).collect();
    let edits: Option<Vec<_>> = short.iter().map(|(name, value)| substitution(body, name, value)).collect();
    if let Some(mut edits) = edits {
        edits.sort_by_key(|(range, _)| range.start);
        return statements + &code::edited(body, edits);
    }
    let (patterns, values) = short.into_iter().unzip();
    format!("{statements}let {} = {};\n{body}", tuple(patterns), tuple(values))
}

/// The edit that puts a value in place of its variable, if that is used just once, as a whole operand.
fn substitution(body: &str, name: &str, value: &str) -> Option<(Range<usize>, String)> {
    let tokens: Vec<Token<'_>> = code::tokens(body).collect();
    let may_bind = body.contains("=>") || tokens.iter().any(|token| matches!(token.text, "let" | "|" | "for" | "fn"));
    let index = tokens.iter().position(|token| token.text == name)?;
    if may_bind || code::occurrences(body, name).count() > 1 {
        return None;
    }
    let range = tokens[index].start..tokens[index].end();
    let (before, after) = (body[..range.start].trim_end(), body[range.end..].trim_start());
    let is_last = after.is_empty() || after.starts_with([',', ')', ']', '}']);
    let is_field = before.ends_with(':') && !before.ends_with("::");
    let is_first = before.is_empty() || before.ends_with([',', '(', '[', '{']);
    let is_operand = (is_first || is_field || before.ends_with("..")) && (is_last || after.starts_with(".."));
    let opener = tokens[..index].iter().rposition(|token| token.depth < tokens[index].depth);
    let head = opener.and_then(|opener| tokens.get(opener.checked_sub(1)?));
    let is_struct = opener.is_some_and(|opener| tokens[opener].text == "{")
        && head.is_some_and(|head| head.kind == Kind::Word && head.text.starts_with(char::is_uppercase));
    // A macro may want a name there.
    if !is_operand || head.is_some_and(|head| head.text == "!") {
        None
    } else if is_struct && is_first && is_last {
        Some((range, format!("{name}: {value}")))
    } else {
        let is_in_braces = opener.is_some_and(|opener| tokens[opener].text == "{");
        (is_field || !is_in_braces).then(|| (range, value.to_owned()))
    }
}
