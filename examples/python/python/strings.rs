//! Python's strings and f-strings, from section 2.4 of its reference.

lr_runtime::grammar! {
    pub(crate) fragment Strings;
    use crate::python::ast::{Expr, ExprKind, Field, StringPart};
    use crate::python::literals::{self, Piece};
    include crate::python::tokens::Tokens;

    /// Adjacent literals are one.
    Strings: Expr<'_> = @span first:Piece rest:Piece* { arena.node(span, literals::concatenated(arena, first, &rest)?) };

    Piece: Piece<'_>
        = text:String { literals::string(arena, text)? }
        | Formatted parts:InAnyQuotes<false> { Piece::Formatted(arena.list(&parts)) }
        | RawFormatted parts:InAnyQuotes<true> { Piece::Formatted(arena.list(&parts)) };

    InAnyQuotes<Raw>: Vec<StringPart<'_>>
        = InQuotes<"'", Raw, false> | InQuotes<"\"", Raw, false> | InQuotes<"'''", Raw, true> | InQuotes<"\"\"\"", Raw, true>;
    InQuotes<Quote, Raw, Long>: Vec<StringPart<'_>> = Quote parts:StringPart<Raw, Long>* Quote { parts };

    StringPart<Raw, Long>: StringPart<'_>
        = TextOrField<Raw>
        | brace:("{{" | "}}") { StringPart::Text(&brace[..1]) }
        | #[if(Long)] LineBreak { StringPart::Text("\n") };

    TextOrField<Raw>: StringPart<'_>
        = #[if(Raw)] text:Text { StringPart::Text(text) }
        | #[if(!Raw)] text:(Text | NamedCharacter) { StringPart::Text(literals::unescaped(arena, text)?) }
        | "{" value:YieldOrStarExpressions equals:"="? conversion:Conversion? format:(":" TextOrField<Raw>*)? "}" {
            let format = arena.list(&format.unwrap_or_default());
            StringPart::Field(arena.one(Field { value, shows_source: equals.is_some(), conversion, format }))
        };

    Conversion: char = "!" name:Name {
        name.parse().ok().filter(|letter| "sra".contains(*letter)).ok_or("the conversions are `!s`, `!r` and `!a`")?
    };
}
