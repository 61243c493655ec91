//! Turns a file's bytes into text, however it was saved.

/// Reads UTF-8, or UTF-16 with or without a byte-order mark. Any other byte is taken as Latin-1.
/// All line ends become `\n`.
pub(crate) fn decode(bytes: &[u8]) -> String {
    characters(bytes).into_iter().map(|(_, character)| character).collect()
}

/// Whether the bytes are UTF-8, and not UTF-16 that happens to be valid as that.
pub(crate) fn is_utf8(bytes: &[u8]) -> bool {
    !matches!(bytes, [1..=0x7F, 0, 1..=0x7F, 0, ..] | [0, 1..=0x7F, 0, 1..=0x7F, ..]) && str::from_utf8(bytes).is_ok()
}

/// The characters of the decoded text, each with its offset in `bytes`.
pub(crate) fn characters(bytes: &[u8]) -> Vec<(usize, char)> {
    let mut characters = match bytes {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, 1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, 0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8_or_latin1(bytes),
    };
    characters.drain(..characters.iter().take_while(|entry| entry.1 == '\u{FEFF}').count());
    // DOS editors end a file with Ctrl-Z.
    while characters.pop_if(|entry| entry.1 == '\u{1A}').is_some() {}
    let mut previous = '\0';
    characters.retain_mut(|(_, character)| {
        let is_end_of_pair = (std::mem::replace(&mut previous, *character), *character) == ('\r', '\n');
        if *character == '\r' {
            *character = '\n';
        }
        !is_end_of_pair
    });
    characters
}

fn utf8_or_latin1(bytes: &[u8]) -> Vec<(usize, char)> {
    with_offsets(bytes.utf8_chunks().flat_map(|chunk| {
        let valid = chunk.valid().chars().map(|character| (character.len_utf8(), character));
        valid.chain(chunk.invalid().iter().map(|&byte| (1, byte.into())))
    }))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Vec<(usize, char)> {
    let characters = char::decode_utf16(bytes.as_chunks().0.iter().copied().map(unit));
    let characters = characters.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER));
    with_offsets(characters.map(|character| (2 * character.len_utf16(), character)))
}

/// Turns each character's length into its offset.
fn with_offsets(characters: impl Iterator<Item = (usize, char)>) -> Vec<(usize, char)> {
    let mut end = 0;
    let placed = characters.map(|(length, character)| {
        end += length;
        (end - length, character)
    });
    placed.collect()
}
