//! Measures indentation and columns.

pub(crate) const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";
const TAB_STOP: usize = 8;

#[inline(always)]
pub(crate) fn is_line_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// How many columns the blanks take that a line begins with.
pub(crate) fn indentation(line: &[u8]) -> usize {
    Width::of(line).columns
}

/// An indentation, measured with tabs of eight columns and of one. The two must compare alike.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Width {
    pub(super) columns: usize,
    pub(super) characters: usize,
}

impl Width {
    /// Of the blanks that a line begins with. A form feed starts the count again.
    pub(super) fn of(line: &[u8]) -> Width {
        let mut width = Width::default();
        for &byte in line {
            width = match byte {
                b' ' | b'\t' => width.after(byte),
                b'\x0C' => Width::default(),
                _ => break,
            };
        }
        width
    }

    /// After some more text of the same line.
    pub(super) fn advanced(self, text: &[u8]) -> Width {
        let first_bytes = text.iter().filter(|byte| byte.leading_ones() != 1);
        first_bytes.fold(self, |width, &byte| width.after(byte))
    }

    pub(super) fn less(self, other: Width) -> Width {
        Width {
            columns: self.columns.saturating_sub(other.columns),
            characters: self.characters.saturating_sub(other.characters),
        }
    }

    #[inline(always)]
    fn after(self, byte: u8) -> Width {
        let stop = if byte == b'\t' { TAB_STOP } else { 1 };
        Width { columns: (self.columns + 1).next_multiple_of(stop), characters: self.characters + 1 }
    }
}
