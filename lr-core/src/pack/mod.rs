//! Turns a [`ParseTable`] into the bytes that lr-runtime reads.
//!
//! `rows` gives each state a default reduction and fuses shifts with the reductions that must
//! follow them; `units` routes gotos around do-nothing productions; `numbering` finds what is still
//! reachable; and `encode` lays that out, with `comb` for large tables. The encodings are described
//! in `encode` and `certainty`.

mod certainty;
mod codes;
mod comb;
mod completions;
mod encode;
mod gotos;
mod labels;
mod numbering;
mod options;
mod rows;
mod units;

use codes::Codes;
use numbering::Numbering;
pub use options::PackOptions;
use rows::Rows;

use crate::{ParseTable, ProductionId, StateId, Terminal};

/// Only recovery asks a larger table which tokens fit, and it does without being told.
const MAX_UNASKED_CERTAINTY_CELLS: usize = 1_000_000;

/// A parse table, compressed for lr-runtime.
///
/// The bytes are for the same version of lr-runtime only. They are not a storage format.
#[derive(Clone, Debug)]
pub struct PackedTables {
    bytes: Vec<u8>,
    certainty: Vec<u8>,
    /// By packed state: the automaton's.
    states: Vec<StateId>,
    gotos_after_rules: Vec<[u32; 2]>,
    codes: Codes,
}

impl PackedTables {
    /// Packs a table. Its conflicts are resolved as in yacc.
    ///
    /// ```
    #[doc = given!(builder)]
    /// let table = lr_core::ParseTable::build(&builder.build(), Default::default()).unwrap();
    /// let packed = lr_core::PackedTables::new(&table, &Default::default());
    ///
    /// let grammar = table.grammar();
    /// let terminals: Vec<&str> = grammar.terminals().map(|terminal| grammar.name(terminal)).collect();
    /// let rules: Vec<&str> = grammar.nonterminals().map(|rule| grammar.name(rule)).collect();
    /// let parser = lr_runtime::Interpreter::new(packed.as_bytes(), &terminals, &rules).unwrap();
    /// assert!(parser.parse(&[n.index(), plus.index(), n.index()]).is_ok());
    /// ```
    pub fn new(table: &ParseTable, options: &PackOptions) -> Self {
        let codes = Codes::new(table);
        let mut rows = Rows::new(table, &codes, options);
        units::bypass(&mut rows, table, &codes, &options.silent);
        let numbering = Numbering::new(&rows, table.grammar().entries().len());
        let is_wanted = options.is_asked()
            || numbering.order.len() * table.grammar().terminals().len() <= MAX_UNASKED_CERTAINTY_CELLS;
        let certainty = match is_wanted && !table.may_loop {
            true => certainty::find(&rows, &numbering, table.grammar(), &codes),
            false => certainty::unknown(),
        };
        PackedTables {
            bytes: encode::encode(&rows, &numbering, table, &codes, options),
            certainty,
            states: numbering.order.iter().map(|&row| rows.states[row as usize].state).collect(),
            gotos_after_rules: gotos::after_rules(&rows, &numbering, table),
            codes,
        }
    }

    /// The tables.
    ///
    /// ```
    #[doc = given!(table)]
    /// let packed = PackedTables::new(&table, &PackOptions::default());
    /// let parser = lr_runtime::Interpreter::new(packed.as_bytes(), &["$end", "error", "+", "n"], &["Sum", "$accept"]).unwrap();
    /// assert!(parser.parse(&[n.index()]).is_ok());
    /// ```
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// For generated code: the cells in which the top state says whether a terminal fits.
    #[doc(hidden)]
    pub fn certainty_bytes(&self) -> &[u8] {
        &self.certainty
    }

    /// For generated code: how recovery can finish what each state has begun. `table` is the one that was packed.
    #[doc(hidden)]
    pub fn completion_bytes(&self, table: &ParseTable, lacks_value: &dyn Fn(Terminal) -> bool) -> Vec<u8> {
        completions::find(table, &self.states, lacks_value)
    }

    /// For generated code: each state that a rule leads into, with each rule that it has a goto on. They are in ascending order.
    #[doc(hidden)]
    pub fn gotos_after_rules(&self) -> &[[u32; 2]] {
        &self.gotos_after_rules
    }

    /// The number by which these tables know a production. It does not depend on the options.
    ///
    /// ```
    #[doc = given!(table)]
    /// let packed = PackedTables::new(&table, &PackOptions::default());
    /// assert_ne!(packed.code(addition), packed.code(number));
    /// ```
    pub fn code(&self, production: ProductionId) -> usize {
        self.codes.of[production.index()] as usize
    }

    /// Whether the production is always reduced in the same step that shifts its last symbol.
    ///
    /// ```
    #[doc = given!(table)]
    /// let packed = PackedTables::new(&table, &PackOptions::default());
    /// assert!(packed.is_fused(number) && !packed.is_fused(addition));
    /// ```
    pub fn is_fused(&self, production: ProductionId) -> bool {
        self.code(production) < self.codes.fused_count
    }

    /// Whether [silent](PackOptions::silent) reductions can be skipped, as they can in a table of any size.
    ///
    /// ```
    #[doc = given!(table)]
    /// assert!(PackedTables::new(&table, &PackOptions::default()).may_skip_steps());
    /// ```
    pub fn may_skip_steps(&self) -> bool {
        true
    }
}
