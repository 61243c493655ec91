//! Trees of real Lua, Python and JavaScript files, beside tree-sitter's.

mod languages;
mod speed;

use languages::Language;

use crate::memory;

pub fn run() {
    for language in &languages::all() {
        let (mut parser, mut ours, mut theirs) = (language.theirs(), Vec::new(), Vec::new());
        let ours = memory::per_byte("trees", language.name, &language.files, |file| ours.push((language.ours)(file)));
        let name = format!("tree-sitter's {}", language.name);
        let theirs = memory::per_byte("trees", &name, &language.files, |file| theirs.push(parser.parse(file, None)));
        let (Some(ours), Some(theirs)) = (ours, theirs) else { continue };
        introduce(language);
        speed::whole(language);
        speed::after_a_letter(language);
        println!(
            "Memory for a byte of source: {ours:.1}, and tree-sitter {theirs:.1}: a share of {:.2}",
            ours / theirs
        );
    }
}

fn introduce(language: &Language) {
    let bytes: usize = language.files.iter().map(String::len).sum();
    println!("\n{}: {} files, {:.1} MB", language.name, language.files.len(), bytes as f64 / 1e6);
}
