//! The yacc reader, and table construction on whatever it accepts: no panic and no hang.

#![no_main]

#[allow(dead_code, unused_imports)]
#[path = "../../lr-cli/src/yacc/mod.rs"]
mod yacc;

use lr_core::{BuildError, Options, PackOptions, PackedTables, ParseTable};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = yacc::decode(bytes);
    let remarks = match yacc::read(&text, yacc::TokenZero::EndOfInput) {
        Ok(file) => {
            assert!(file.spans.iter().all(|span| text.get(span.clone()).is_some()));
            match ParseTable::build(&file.grammar, Options::default().with_max_states(2_000)) {
                Ok(table) => drop(PackedTables::new(&table, &PackOptions::default())),
                Err(error) => assert!(matches!(error, BuildError::TooManyStates(_) | BuildError::TooLarge(_))),
            }
            file.warnings
        }
        Err(errors) => errors,
    };
    assert!(remarks.into_iter().all(|remark| text.get(remark.span).is_some()));
});
