//! Tells from the text that was skipped before a token whether it begins a line, and how deep.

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

/// Where a token stands.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Place {
    #[default]
    SameLine,
    NewLine(Width),
    End,
}

/// An indentation, measured with tabs of eight columns and of one. The two must compare alike.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Width {
    pub(super) columns: usize,
    pub(super) blanks: usize,
}

impl Place {
    /// `join` continues a line if it ends it. `is_first` if the input begins with the gap.
    #[inline]
    pub(super) fn after(gap: &[u8], join: &[u8], is_first: bool) -> Place {
        let spaces = gap.iter().rev().take_while(|&&byte| byte == b' ').count();
        if let Some(before) = gap[..gap.len() - spaces].strip_suffix(b"\n")
            && (join.is_empty() || before.strip_suffix(b"\r").unwrap_or(before).last() != join.last())
        {
            return Place::NewLine(Width { columns: spaces, blanks: spaces });
        }
        let start = line_start(gap, join).or(is_first.then_some(0));
        start.map_or(Place::SameLine, |start| Place::NewLine(Width::of(&gap[start..])))
    }

    pub(super) fn width(self) -> Option<Width> {
        if let Place::NewLine(width) = self { Some(width) } else { None }
    }
}

/// After the gap's last line break that no `join` comes before.
#[inline(never)]
fn line_start(gap: &[u8], join: &[u8]) -> Option<usize> {
    let after_break = |end: usize| gap[..end].iter().rposition(|byte| matches!(byte, b'\n' | b'\r')).map(|at| at + 1);
    let mut start = after_break(gap.len());
    while let Some(line) = start.filter(|_| !join.is_empty()) {
        let end = line - if gap[..line].ends_with(b"\r\n") { 2 } else { 1 };
        let Some(before) = gap[..end].strip_suffix(join) else { break };
        // After a comment, the mark is part of that.
        let earlier = after_break(before.len());
        if !before[earlier.unwrap_or(0)..].trim_ascii().is_empty() {
            break;
        }
        start = earlier;
    }
    start
}

impl Width {
    fn of(line: &[u8]) -> Width {
        let mut width = Width::default();
        for byte in line {
            width = match byte {
                b' ' => Width { columns: width.columns + 1, blanks: width.blanks + 1 },
                b'\t' => Width { columns: (width.columns + 1).next_multiple_of(TAB_STOP), blanks: width.blanks + 1 },
                b'\x0C' => Width::default(),
                _ => break,
            };
        }
        width
    }
}
