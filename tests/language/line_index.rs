//! Lines and columns.

use lr_runtime::{Encoding, LineIndex};

#[test]
fn three_kinds_of_break_end_lines() {
    let lines = LineIndex::new("a\nb\r\nc\r\rd\n");
    let places = [(1, 1), (1, 2), (2, 1), (2, 2), (2, 2), (3, 1), (3, 2), (4, 1), (5, 1), (5, 2), (6, 1)];
    assert_eq!((0..=10).map(|offset| lines.line_column(offset)).collect::<Vec<_>>(), places);
}

#[test]
fn only_editors_count_a_byte_order_mark() {
    let lines = LineIndex::new("\u{feff}ab\n\u{feff}c");
    assert_eq!([0, 1, 3, 4, 9].map(|offset| lines.line_column(offset)), [(1, 1), (1, 1), (1, 1), (1, 2), (2, 2)]);
    assert_eq!([lines.offset(1, 1), lines.offset(1, 2)], [3, 4]);
    assert_eq!(lines.position(4, Encoding::Utf16), (0, 2));
}

#[test]
fn any_place_means_the_nearest_before_it() {
    let lines = LineIndex::new(b"\xF0\x9F\x98\x80\xF0\x9F\r\nz");
    assert_eq!([3, 5, 7, usize::MAX].map(|offset| lines.line_column(offset)), [(1, 1), (1, 3), (1, 4), (2, 2)]);
    assert_eq!([1, 2, usize::MAX].map(|column| lines.offset_at(0, column, Encoding::Utf16)), [0, 4, 6]);
    assert_eq!([lines.offset(0, 0), lines.offset(2, usize::MAX), lines.offset(usize::MAX, 1)], [0, 9, 9]);
    assert_eq!(LineIndex::new("").line_column(1), (1, 1));
}

#[test]
fn it_agrees_with_counting() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let text: String = (0..random.usize(..20)).filter_map(|_| random.choice(['a', 'é', '€', '😀', '\n'])).collect();
        let lines = LineIndex::new(&text);
        for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)) {
            let line = text[..offset].matches('\n').count();
            let before = text[..offset].rsplit('\n').next().unwrap();
            for (encoding, column) in [
                (Encoding::Utf8, before.len()),
                (Encoding::Utf16, before.encode_utf16().count()),
                (Encoding::Utf32, before.chars().count()),
            ] {
                assert_eq!(lines.position(offset, encoding), (line, column), "{text:?}");
                assert_eq!(lines.offset_at(line, column, encoding), offset, "{text:?}");
            }
        }
    }
}
