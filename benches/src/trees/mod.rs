//! Trees of real Lua and Python files, whole and damaged, beside tree-sitter's.

mod damage;
mod languages;
mod memory;
mod speed;
mod survival;

pub fn run() {
    let languages = languages::all();
    if memory::serve_parent(&languages) {
        return;
    }
    for language in &languages {
        let bytes: usize = language.files.iter().map(String::len).sum();
        println!("\n{}: {} files, {:.1} MB", language.name, language.files.len(), bytes as f64 / 1e6);
        speed::whole(language);
        speed::after_a_letter(language);
        memory::compare(language);
        survival::run(language);
    }
}
