//! The ANTLR reader, and table construction on whatever it accepts: no panic and no hang.

#![no_main]

include!("../readers.rs");

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| read_and_import(&source("Grammar.g4", bytes), None));
