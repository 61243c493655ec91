//! The Lua example with recovery: no panic, no hang, and the same first error as without.

#![no_main]

#[path = "../../tests/support/lua.rs"]
mod lua;

use lua::grammar::{Lua, MAX_DEPTH};

libfuzzer_sys::fuzz_target!(|source: &[u8]| {
    let parser = Lua::chunk().max_depth(MAX_DEPTH);
    let (recovered, errors) = parser.parse_recovering(source);
    match parser.parse(source) {
        Ok(block) => assert!(errors.is_empty() && recovered == Some(block)),
        Err(first) if first.action_error().is_some() => assert!(!errors.is_empty()),
        Err(first) => assert!(
            errors
                .iter()
                .any(|error| error.span().start == first.span().start && error.expected().eq(first.expected()))
        ),
    }
    for error in errors.iter().take(20) {
        assert!(error.span().end <= source.len());
        assert!(!error.render(source).contains(|character: char| character.is_control() && character != '\n'));
    }
});
