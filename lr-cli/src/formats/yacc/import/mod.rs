//! A yacc grammar as a Rust file with a token enum and a `grammar!` block.

mod blocks;
mod layout;
mod names;

pub(crate) use blocks::Block;
pub(crate) use layout::Layout;
use lr_core::Terminal;
pub(crate) use names::Names;

use crate::formats::translate::writer::Writer;
use crate::source::Source;

pub(crate) fn import(source: &Source, layout: &Layout<'_>) -> Writer {
    let (names, tokens, mut out) = (&layout.names, layout.tokens(), Writer::default());
    out.line(&format!(
        "// Imported from {:?}, without its actions and types.\n\nuse lr_runtime::grammar;",
        source.file_name()
    ));
    out.line("");
    write_token_enum(layout, &tokens, &mut out);
    out.line("");
    out.open("grammar!");
    out.line("/// Recognises sequences of [`Token`].");
    layout.write_parser_attributes(&mut out);
    out.line("pub parser Parser;");
    out.line("");
    out.open("extern Token");
    for &token in &tokens {
        out.line(&format!("{} = Token::{},", names.of(token), names.variants[token.index()]));
    }
    out.close();
    layout.write_precedence(&[], &mut out);
    layout.blocks.iter().for_each(|block| out.rule(&layout.rule(block)));
    out.close();
    out.written_names = layout.written_names();
    out
}

fn write_token_enum(layout: &Layout<'_>, tokens: &[Terminal], out: &mut Writer) {
    let variant = |token: Terminal| &layout.names.variants[token.index()];
    out.line(
        "/// What the lexer gives the parser.\n#[allow(missing_docs)]\n#[derive(Clone, Copy, Debug, PartialEq, Eq)]",
    );
    out.open("pub enum Token");
    tokens.iter().for_each(|&token| out.line(&format!("{},", variant(token))));
    out.close();
    out.line("");
    out.open("impl Token");
    out.line("/// Every token, with its name in the yacc file.\n#[allow(dead_code)]");
    let pairs = tokens
        .iter()
        .map(|&token| format!("    ({:?}, Token::{}),\n", layout.file.grammar.name(token), variant(token)));
    out.line(&format!("pub const NAMES: &'static [(&'static str, Token)] = &[\n{}];", pairs.collect::<String>()));
    out.close();
}
