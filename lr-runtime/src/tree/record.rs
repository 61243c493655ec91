//! The sixteen bytes that a tree keeps for a token or a rule.

use crate::tables::Terminal;

/// A terminal, a rule, or a chain of rules. The `Outline` numbers them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Label(pub(super) u32);

/// The name that an alternative binds a part to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Field(pub(super) u32);

const LABEL_BITS: u32 = 20;
const MISSING: u32 = 1 << LABEL_BITS;
const FIELD_SHIFT: u32 = LABEL_BITS + 1;

impl Label {
    /// Input that recovery passed over.
    pub(super) const ERROR: Label = Label::of(Terminal::ERROR);

    #[inline(always)]
    pub(super) const fn of(terminal: Terminal) -> Label {
        Label(terminal.0 as u32)
    }

    #[inline(always)]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Field {
    pub(super) const NONE: Field = Field(0);
    /// In a program: that of the repetition or group that this is part of.
    pub(super) const INHERITED: Field = Field(u32::MAX >> FIELD_SHIFT);
}

#[derive(Clone, Copy, Default)]
pub(super) struct Record {
    /// The label, whether it is missing, and the field.
    head: u32,
    /// The index of the record around it. The root's is its own.
    pub(super) parent: u32,
    /// A position. A rule's may be past its end, if it has nothing but empty parts.
    pub(super) start: u32,
    /// For a leaf, the position of its end. For a rule, the index after its last descendant.
    pub(super) end: u32,
}

impl Record {
    #[inline(always)]
    pub(super) fn new(label: Label, is_missing: bool, start: u32, end: u32) -> Record {
        Record { head: label.0 | if is_missing { MISSING } else { 0 }, parent: 0, start, end }
    }

    #[inline(always)]
    pub(super) fn placed(self, parent: u32, field: Field) -> Record {
        Record { head: self.head & ((1 << FIELD_SHIFT) - 1) | field.0 << FIELD_SHIFT, parent, ..self }
    }

    #[inline(always)]
    pub(super) fn labelled(self, label: Label) -> Record {
        Record { head: self.head & !(MISSING - 1) | label.0, ..self }
    }

    #[inline(always)]
    pub(super) fn label(self) -> Label {
        Label(self.head & (MISSING - 1))
    }

    #[inline(always)]
    pub(super) fn is_missing(self) -> bool {
        self.head & MISSING != 0
    }

    #[inline(always)]
    pub(super) fn field(self) -> Field {
        Field(self.head >> FIELD_SHIFT)
    }
}

/// Offsets in 32 bits. In a text of less than 4 GiB a position is the offset itself. Any other
/// input, such as `extern` tokens, can have any spans, so there it is an index into a list.
#[derive(Clone, Default)]
pub(super) struct Positions(Option<alloc::vec::Vec<usize>>);

impl Positions {
    /// Position 0 is offset 0.
    #[inline]
    pub(super) fn for_text(text: Option<&[u8]>) -> Positions {
        Positions(text.is_none_or(|text| u32::try_from(text.len()).is_err()).then(|| [0].into()))
    }

    #[inline(always)]
    pub(super) fn add(&mut self, offset: usize) -> u32 {
        let Some(offsets) = &mut self.0 else { return offset as u32 };
        offsets.push(offset);
        index(offsets.len() - 1)
    }

    #[inline(always)]
    pub(super) fn offset(&self, position: u32) -> usize {
        self.0.as_ref().map_or(position as usize, |offsets| offsets[position as usize])
    }
}

/// A longer array would take 32 GiB or more, so this is treated like running out of memory.
#[inline(always)]
pub(super) fn index(index: usize) -> u32 {
    u32::try_from(index).expect("a tree is beyond its limit of 4,294,967,295 entries")
}
