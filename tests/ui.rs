//! What every bad grammar gets. `TRYBUILD=overwrite cargo test --test ui` records new output.

#[test]
fn diagnostics() {
    trybuild::TestCases::new().compile_fail("tests/ui/*/*.rs");
}
