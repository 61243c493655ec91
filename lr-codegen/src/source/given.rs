//! The hidden lines that examples in the documentation begin with.

/// For `#[doc = given!()]`, inside a code block that has defined the `text` of a file.
macro_rules! given {
    () => {
        r#"# let invocations = lr_codegen::source::find("sums.rs".as_ref(), text).unwrap();
# let definition = invocations[0].read(&|_, _| false);"#
    };
}
