//! Turns a [`ParseTable`] into the bytes that lr-runtime's driver reads.
//!
//! `rows` gives each state a default reduction and fuses shifts with the reductions that must
//! follow them; `units` routes gotos around do-nothing productions; `encode` numbers what is
//! still reachable and lays it out, with `comb` for large tables. The encoding is described in
//! `encode`.

mod codes;
mod comb;
mod encode;
mod labels;
mod rows;
mod units;

use codes::Codes;
use rows::Rows;

use crate::{Nonterminal, ParseTable, ProductionId, Terminal};

/// What generated code knows about its grammar that the tables can use.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PackOptions {
    silent: Vec<ProductionId>,
    labelled: Vec<Nonterminal>,
    soft: Vec<(Terminal, Terminal)>,
}

impl PackOptions {
    /// Says that reducing the production does nothing, so that a parser may skip it.
    pub fn silent(&mut self, production: ProductionId) {
        self.silent.push(production);
    }

    /// Records where the rule can begin, so that errors can name it in place of its first
    /// tokens. Labels are numbered from 0 in the order given.
    pub fn label(&mut self, rule: Nonterminal) {
        self.labelled.push(rule);
    }

    /// Reads `keyword` as `fallback` wherever it cannot continue the parse.
    pub fn soft(&mut self, keyword: Terminal, fallback: Terminal) {
        self.soft.push((keyword, fallback));
    }
}

/// A parse table, compressed for lr-runtime.
///
/// The bytes are for the same version of lr-runtime only. They are not a storage format.
#[derive(Clone, Debug)]
pub struct PackedTables {
    bytes: Vec<u8>,
    codes: Codes,
    may_skip_steps: bool,
}

impl PackedTables {
    /// Packs a table. Its conflicts are resolved as in yacc.
    pub fn new(table: &ParseTable, options: &PackOptions) -> Self {
        let codes = Codes::new(table);
        let mut rows = Rows::new(table, &codes, options);
        let may_skip_steps = units::bypass(&mut rows, table, &codes, &options.silent);
        PackedTables { bytes: encode::encode(&rows, table, &codes, options), codes, may_skip_steps }
    }

    /// The tables.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The number by which these tables know a production. It does not depend on the options.
    pub fn code(&self, production: ProductionId) -> usize {
        self.codes.of[production.index()] as usize
    }

    /// Whether the production is always reduced in the same step that shifts its last symbol.
    pub fn is_fused(&self, production: ProductionId) -> bool {
        self.code(production) < self.codes.fused_count
    }

    /// Whether the table is small enough for [silent](PackOptions::silent) reductions to be skipped.
    pub fn may_skip_steps(&self) -> bool {
        self.may_skip_steps
    }
}
