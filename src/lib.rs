//! Makes `cargo test` compile and run the code in the README and the manual.

macro_rules! pages {
    ($($name:ident = $path:literal),*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

pages! {
    readme = "../README.md",
    tutorial = "../docs/tutorial.md",
    choosing = "../docs/choosing.md",
    ast = "../docs/ast.md",
    language = "../docs/language.md",
    lexer = "../docs/lexer.md",
    streams = "../docs/streams.md",
    layout = "../docs/layout.md",
    hooks = "../docs/hooks.md",
    mistakes = "../docs/mistakes.md",
    cookbook = "../docs/cookbook.md",
    composing = "../docs/composing.md",
    migrating = "../docs/migrating.md",
    conflicts = "../docs/conflicts.md",
    forks = "../docs/forks.md",
    errors = "../docs/errors.md",
    testing = "../docs/testing.md",
    editors = "../docs/editors.md",
    debugging = "../docs/debugging.md"
}
