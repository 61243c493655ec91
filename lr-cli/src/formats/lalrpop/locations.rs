//! `@L` and `@R`, as the starts and ends of the spans that `grammar!` binds.

use std::collections::BTreeMap;

use crate::formats::translate::names::Variables;

/// One of an alternative's symbols, other than a location.
pub(super) struct Neighbour {
    /// What its span's variable is named after.
    pub(super) name: String,
    pub(super) is_nullable: bool,
}

/// The span variables of one alternative, which are made when first needed.
pub(super) struct Spans {
    symbols: Vec<Neighbour>,
    pub(super) whole: Option<String>,
    /// By the index of the symbol.
    pub(super) of_symbols: BTreeMap<usize, String>,
}

impl Spans {
    pub(super) fn new(symbols: Vec<Neighbour>) -> Self {
        Spans { symbols, whole: None, of_symbols: BTreeMap::new() }
    }

    /// `@L` after `position` symbols: where the first one after it that is not empty starts.
    pub(super) fn next_start(&mut self, position: usize, variables: &mut Variables) -> String {
        let count = self.symbols.len();
        if position == 0 || position == count {
            return format!("{}.{}", self.whole(variables), if position == 0 { "start" } else { "end" });
        }
        let last = (position..count).find(|&index| !self.symbols[index].is_nullable).unwrap_or(count - 1);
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
        match position {
            _ if position == self.symbols.len() => format!("{}.end", self.whole(variables)),
            0 => format!("{}.start", self.whole(variables)),
            _ => format!("{}.end", self.symbol(position - 1, variables)),
        }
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
