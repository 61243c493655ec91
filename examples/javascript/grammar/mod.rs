//! The grammar of ECMAScript 2022, with Annex B. The files follow the chapters of ECMA-262.
//!
//! The specification's parameters are template arguments: its `Expression[+In, ?Yield, ~Await]` is
//! `Expression<true, Yield, false>` here. Where it reads a cover grammar and then reads that again,
//! this has the two readings themselves, with `#[fork]` on the rarer.
//!
//! The bindings and `#[name]`s make the module `ast`, whose nodes live in an arena. Rules that have the type
//! `Expression`, `Statement` or `Target` add variants to that enum.

mod expressions;
mod functions;
mod mistakes;
mod modules;
mod patterns;
mod semicolons;
mod statements;
mod tokens;

lr_runtime::grammar! {
    #[ast(ast, arena = arena, visit)]
    #[transparent]
    pub parser JavaScript(arena: &'input bumpalo::Bump);
    type Error = &'static str;

    include tokens::Tokens;
    include semicolons::Semicolons;
    include expressions::Expressions;
    include patterns::Patterns;
    include statements::Statements;
    include functions::Functions;
    include modules::Modules;
    include mistakes::Mistakes;

    pub Script = statements:StatementListItem<false, false, false>*;
    #[mode(module)]
    pub Module = statements:ModuleItem*;
}
