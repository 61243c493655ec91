//! The syntax of LALRPOP files.

use lr_runtime::{Span, grammar};

use super::pieces::{self, Piece};
use super::syntax::{
    Action, Alternative, Attribute, Condition, Conversion, File, Header, MatchEntry, Part, Rule, Selection, Symbol,
    Terminal, Text,
};
use crate::formats::translate::code;
use crate::remark::Remark;

/// The most symbols on the parser's stack, and operators after one symbol. Later passes recurse over symbols.
const MAX_NESTING: usize = 100;

pub(super) fn parse(text: &str) -> Result<File, Remark> {
    let mut file = File::default();
    let error = match Lalrpop::whole(&mut file, text).max_depth(MAX_NESTING).parse(text) {
        Ok(()) => return Ok(file),
        Err(error) => error,
    };
    Err(Remark::error(
        error.span().range(),
        error.action_error().cloned().unwrap_or_else(|| error.message().to_string()),
    ))
}

fn text_at(source: &str, span: Span) -> Text {
    Text { text: code::one_line(&source[span.range()]), span: span.range(), ..Text::default() }
}

/// What is between the first and last characters of an optional part.
fn inside(source: &str, span: Span) -> String {
    code::one_line(source.get(span.start + 1..span.end.saturating_sub(1)).unwrap_or_default())
}

grammar! {
    parser Lalrpop(file: &mut File, source: &str);
    type Error = String;

    skip r"[ \t\n\x0B\x0C]+|//.*";
    #[finish(|_, rest| code::rest_of_comment(rest))]
    skip r"/\*";

    pattern Word = r"(r#)?[A-Za-z_\x80-\x{10FFFF}][0-9A-Za-z_\x80-\x{10FFFF}]*";
    #[display("a name")]
    token Name = r"(?&Word)|`[^`\n]+`";
    /// `Comma<X>` applies a macro, and `Comma <X>` is two symbols.
    #[display("a macro")]
    token Applied = r"(?&Word)<";
    token Lifetime = r"'(?&Word)";
    token Number = "[0-9]+";
    #[display("a literal")]
    token Quoted = r#"(?s)"([^"\\]|\\.)*""#;
    #[display("a regular expression")]
    #[finish(code::rest_of_raw_string)]
    token Regex = r##"r#*""##;
    #[display("an attribute")]
    #[finish(|_, rest| code::rest_of_group(rest))]
    token Annotation = r"#\s*\[";
    #[display("an attribute")]
    #[finish(|_, rest| code::rest_of_group(rest))]
    token ModuleAnnotation = r"#!\[";
    #[display("`use`")]
    #[priority(1)]
    #[finish(|_, rest| code::tokens(rest).find(|token| token.text == ";").map(|end| end.end()))]
    token UseLine = "use";
    #[display("`=>`")]
    #[finish(|_, rest| pieces::code_length(rest))]
    token Arrow = r"=>\??";

    pub Whole = ModuleAttribute* Use* GrammarLine Item*;
    ModuleAttribute = @span text:ModuleAnnotation {
        file.module_attributes.push(Text { text: text.to_owned(), span: span.range(), ..Text::default() });
    };
    Use = @span text:UseLine { file.uses.push(Text { text: text.to_owned(), span: span.range(), ..Text::default() }) };

    GrammarLine = @span attributes:Attributes generics:Keyword _@parameters:("(" Nested* ")")? bounds:Bounds? ";" {
        let (parameters, bounds) = (inside(source, parameters), bounds.unwrap_or_default());
        file.header = Header { attributes, generics, parameters, bounds, span: span.range(), ..Header::default() };
    };
    Keyword: String
        = "grammar" { String::new() }
        | ("grammar<" | "grammar" "<") _@generics:Nested* ">" { text_at(source, generics).text }
        ;
    Bounds: String = "where" _@bounds:(TypePiece | "," | ":")* { text_at(source, bounds).text };

    Item = Use | Match | Extern | rule:Nonterminal { file.rules.push(rule) };

    Match = "match" sep1<MatchBlock, "else">;
    MatchBlock = "{" entries:sep_trailing<Matcher, ","> "}" { file.match_blocks.push(entries) };
    Matcher: MatchEntry
        = @span "_" { pieces::match_entry(None, None, span.range()) }
        | @span source:QuotedTerminal { pieces::match_entry(Some(source.clone()), Some(source), span.range()) }
        | @span source:QuotedTerminal code:Arrow {
            pieces::match_entry(Some(source), pieces::match_target(&code[2..])?, span.range())
        }
        ;

    Extern = "extern" "{" (AssociatedType | Enum)* "}";
    AssociatedType = "type" _@name:Name "=" value:Type ";" { file.associated_types.push((text_at(source, name), value)) };
    Enum = "enum" name:Type "{" conversions:sep_trailing<Converter, ","> "}" {
        file.token_type = Some(name);
        file.conversions.extend(conversions);
    };
    Converter: Conversion = @span attributes:Attributes terminal:AnyTerminal code:Arrow {
        let pattern = code::one_line(&code[2..]);
        Conversion { attributes, terminal, pattern, span: span.range(), notes: Default::default() }
    };

    Nonterminal: Rule = @span attributes:Attributes _@visibility:("pub" ("(" Nested* ")")?)?
        (name, parameters)@name_span:Head value_type:(":" Type)? "=" alternatives:Body
    {
        let (visibility, value_type) = (text_at(source, visibility).text, value_type.map(|text| text.text));
        let (name_span, span) = (name_span.range(), span.range());
        Rule { attributes, visibility, name, parameters, value_type, alternatives, name_span, span, ..Rule::default() }
    };
    Head: (String, Vec<String>)
        = name:Name { (pieces::name(name), Vec::new()) }
        | name:Applied parameters:sep_trailing<Name, ","> ">" {
            (pieces::name(name), parameters.into_iter().map(pieces::name).collect())
        }
        ;
    Body: Vec<Alternative> = only:Choice ";" { vec![only] } | "{" all:sep_trailing<Choice, ","> "}" ";"? { all };

    #[display("an alternative")]
    Choice: Alternative
        = @extent attributes:Attributes parts@span:Selected+ condition:Condition? action:Code? {
            Piece { attributes, parts, condition, action }.into_alternative(span.range(), extent.range())
        }
        | @extent attributes:Attributes condition:Condition? action@span:Code {
            let piece = Piece { attributes, parts: Vec::new(), condition, action: Some(action) };
            piece.into_alternative(span.start..span.start + 2, extent.range())
        }
        ;
    Condition: Condition = "if" name:Name operator:("==" | "!=" | "~~" | "!~") value:Literal {
        Condition { parameter: pieces::name(name), operator: operator.to_owned(), value }
    };
    Code: Action = @span code:(Arrow | "=>@L" | "=>@R") { pieces::action(code, span.range())? };

    Selected: Part = @span (selection, symbol):Marked { Part { selection, symbol, span: span.range() } };
    #[display("a symbol")]
    Marked: (Selection, Symbol)
        = symbol:Repeat { (Selection::Plain, symbol) }
        | "<" symbol:Repeat ">" { (Selection::Chosen, symbol) }
        | "<" _@pattern:Binding ":" symbol:Repeat ">" { (Selection::Bound(text_at(source, pattern).text), symbol) }
        ;
    Binding = "mut"? (Name | "_") | "(" (Binding ",")+ Binding? ")";
    Repeat: Symbol = symbol:Primary operators:Operator* {
        if operators.len() > MAX_NESTING {
            return Err(format!("this has more operators than the limit of {MAX_NESTING}"));
        }
        operators.into_iter().fold(symbol, |symbol, operator| Symbol::Repeated(Box::new(symbol), operator))
    };
    Operator: char = "?" { '?' } | "*" { '*' } | "+" { '+' };
    Primary: Symbol
        = name:Name { Symbol::Named(pieces::name(name), Vec::new()) }
        | name:Applied arguments:sep_trailing<Marked, ","> ">" {
            Symbol::Named(pieces::name(name), arguments.into_iter().map(|(_, symbol)| symbol).collect())
        }
        | terminal:QuotedTerminal { Symbol::Quoted(terminal) }
        | "(" parts:Selected* ")" { Symbol::Group(parts) }
        | "@L" { Symbol::NextStart }
        | "@R" { Symbol::PreviousEnd }
        | "!" { Symbol::Error }
        ;

    AnyTerminal: Terminal = QuotedTerminal | name:Name { Terminal::Named(pieces::name(name)) };
    QuotedTerminal: Terminal = text:Literal { Terminal::Literal(text) } | raw:Regex { Terminal::Regex(pieces::string(raw)?) };
    Literal: String = quoted:Quoted { pieces::string(quoted)? };

    #[inline]
    Attributes: Vec<Attribute> = OneAttribute*;
    OneAttribute: Attribute = @span text:Annotation { pieces::attribute(text, span.range()) };

    #[display("a type")]
    Type: Text = @span TypePiece+ { text_at(source, span) };
    TypePiece
        = Name | Lifetime | "&" | "::" | "mut" | "->" | "+" | "?" | "*" | "!" | "_"
        | "(" Nested* ")" | "[" Nested* "]" | ("<" | Applied) Nested* ">"
        ;
    Nested = TypePiece | Number | "," | ":" | ";" | "=";
}
