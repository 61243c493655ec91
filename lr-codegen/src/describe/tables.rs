//! Which packing serves which kind of parse.

use std::sync::Arc;

use lr_core::PackedTables;

use crate::pack::Packed;

pub struct TableSet {
    /// The first makes every reduction.
    pub packings: Vec<Arc<PackedTables>>,
    /// Only the recovering tables have these.
    pub completions: Vec<u8>,
    pub quick: Tables,
    pub recovering: Tables,
    pub plain: Tables,
}

#[derive(Clone, Copy)]
pub struct Tables {
    /// An index into the packings.
    pub packing: usize,
    pub has_certainty: bool,
}

impl TableSet {
    pub(crate) fn new(packed: &Packed<'_>) -> Self {
        let packings: Vec<_> = [&packed.plain].into_iter().chain(&packed.quick).cloned().collect();
        let quickest = packings.len() - 1;
        TableSet {
            packings,
            completions: packed.completions.clone(),
            quick: Tables { packing: quickest, has_certainty: packed.is_asked },
            // `error` pops states, and must find those that a bypass would have merged.
            recovering: Tables { packing: if packed.uses_error { 0 } else { quickest }, has_certainty: true },
            plain: Tables { packing: 0, has_certainty: true },
        }
    }
}
