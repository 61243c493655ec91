//! The Lua example against its form with a generated AST, and against full_moon, on real files.
//!
//! The trees differ. Ours has spans and decoded strings, and borrows from the source. full_moon's
//! is lossless: it owns every token, with its blanks, comments, lines and columns.

#[path = "../../../examples/lua/generated.rs"]
mod generated;

use full_moon::LuaVersion;

use crate::checkout::checkout;
use crate::lua::ast::StatementKind;
use crate::lua::grammar::Lua;
use crate::lua::{grammar, strings};
use crate::lua_corpus;
use crate::timing::{race, seconds};

pub fn run() {
    let files = lua_corpus::files(checkout());
    let theirs = |source: &str| full_moon::parse_fallible(source, LuaVersion::lua54()).into_result().ok();
    let texts = files.iter().filter_map(|file| std::str::from_utf8(&file.source).ok());
    let sources: Vec<&str> =
        texts.filter(|source| theirs(source).is_some() && Lua::chunk().parse(source).is_ok()).collect();
    for source in &sources {
        let (block, ast) = (Lua::chunk().parse(source).unwrap(), theirs(source).unwrap());
        let statements = block.iter().filter(|statement| statement.kind != StatementKind::Empty).count();
        assert_eq!(statements, ast.nodes().stmts().count() + usize::from(ast.nodes().last_stmt().is_some()));
    }
    let time_all = |parse: &dyn Fn(&str) -> f64| sources.iter().map(|source| parse(source)).sum();
    let times = race(4, 15, |index| match index {
        0 => time_all(&|source| seconds(|| Lua::chunk().parse(source))),
        1 => time_all(&|source| seconds(|| Lua::chunk().parse_recovering(source))),
        2 => time_all(&|source| seconds(|| generated::Lua::chunk().parse(source).unwrap())),
        _ => time_all(&|source| seconds(|| theirs(source))),
    });
    let megabytes = sources.iter().map(|source| source.len()).sum::<usize>() as f64 / 1e6;
    println!("\nLua: the {} of {} files that both accept, {megabytes:.1} MB", sources.len(), files.len());
    println!("{:<36} {:>9} {:>14}", "", "MB/s", "time / lr's");
    for (name, time) in ["lr", "lr, parse_recovering", "lr, generated AST", "full_moon"].iter().zip(&times) {
        println!("{name:<36} {:>9.0} {:>14.2}", megabytes / time, time / times[0]);
    }
}
