//! The hidden lines that examples in the documentation begin with.

/// For `#[doc = given!(table)]`, inside a code block.
macro_rules! given {
    (builder) => {
        r#"// Sum = Sum + Sum (`addition`) | n (`number`)
# use lr_core::{explain::*, *};
# let mut builder = GrammarBuilder::new();
# let (plus, n, sum) = (builder.terminal("+"), builder.terminal("n"), builder.nonterminal("Sum"));
# let addition = builder.production(sum, &[sum.into(), plus.into(), sum.into()]);
# let number = builder.production(sum, &[n.into()]);
# builder.entry(sum);
# struct Words<'a>(&'a Grammar);
# impl Notation for Words<'_> {
#     fn grammar(&self) -> &Grammar { self.0 }
#     fn advice(&self, change: &Change) -> String { format!("{change:?}") }
#     fn allows(&self, _: &Change) -> bool { true }
# }"#
    };
    (grammar) => {
        concat!(given!(builder), "\n# let grammar = builder.build();")
    };
    (table) => {
        concat!(given!(grammar), "\n# let table = ParseTable::build(&grammar, Options::default()).unwrap();")
    };
    (explanation) => {
        concat!(given!(table), "\n# let explanation = explain(&table, &Words(&grammar)).next().unwrap();")
    };
    (nonassoc) => {
        concat!(
            given!(builder),
            "\nbuilder.precedence(plus, Precedence::new(1, Associativity::Nonassoc));",
            "\nlet table = ParseTable::build(&builder.build(), Options::default()).unwrap();"
        )
    };
    (fork) => {
        concat!(
            given!(builder),
            "\nbuilder.fork(addition);",
            "\nlet table = ParseTable::build(&builder.build(), Options::default()).unwrap();"
        )
    };
    (lexer) => {
        r#"# use lr_core::lexer::*;
# let mut builder = lr_core::GrammarBuilder::new();
# let (one, other) = (builder.terminal("One"), builder.terminal("Other"));
# let grammar = builder.build();
# let pattern = |regex| Pattern::regex(regex, Encoding::Text).unwrap();
# let token = |regex, terminal| Rule::new(pattern(regex), Outcome::Token(terminal));
# let build = |rules: &[Rule]| Lexer::build(&grammar, Encoding::Text, rules);"#
    };
}
