//! The grmtools reader, and table construction on whatever it accepts: no panic and no hang.

#![no_main]

include!("../readers.rs");

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // A zero byte separates the `.y` file from the `.l` file.
    let mut files = bytes.splitn(2, |&byte| byte == 0);
    read_and_import(
        &source("grammar.y", files.next().unwrap_or_default()),
        files.next().map(|lexer| source("grammar.l", lexer)),
    );
});
